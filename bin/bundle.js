// Bundles what runs in a browser into dist/browser/, unless that is up to date. The arguments name the bundles.
import { mkdirSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = join(dirname(fileURLToPath(import.meta.url)), '..');
const folder = join(root, 'dist', 'browser');

/** The first entry of each is written last, and stands for the age of all. */
const BUNDLES = {
  report: {
    sources: 'src/output/report',
    entries: [
      { out: 'viewer', in: 'src/output/report/viewer/main.ts' },
      { out: 'page', in: 'src/output/report/page.css' },
    ],
  },
  studio: {
    sources: 'src',
    entries: [
      { out: 'studio', in: 'src/web/main.ts' },
      { out: 'studio', in: 'src/web/studio.css' },
      { out: 'worker', in: 'src/web/worker.ts' },
      { out: 'index', in: 'src/web/index.html' },
    ],
  },
};

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

async function bundle({ sources, entries }) {
  const stamp = join(folder, `${entries[0].out}.js`);
  const names = readdirSync(join(root, sources), { recursive: true });
  if (names.every((name) => changed(join(root, sources, name)) < changed(stamp))) return;
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: entries,
    outdir: folder,
    write: false,
    loader: { '.html': 'copy' },
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    legalComments: 'eof',
    logLevel: 'error',
  });
  mkdirSync(folder, { recursive: true });
  // Runs from source may bundle at the same time, and none must read half a file.
  for (const { path, contents } of outputFiles.toSorted((a, b) => (a.path === stamp) - (b.path === stamp))) {
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
}

const wanted = process.argv.slice(2);
for (const name of wanted.length > 0 ? wanted : Object.keys(BUNDLES)) await bundle(BUNDLES[name]);
