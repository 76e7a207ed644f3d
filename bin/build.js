// Compiles src/ to dist/ unless that is up to date. npx runs the `prepare` script on every call in a checkout.
import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const COMMAND = join('dist', 'cli', 'command.js');
const built = changed(COMMAND);

if (readdirSync('src', { recursive: true }).some((name) => changed(join('src', name)) > built)) {
  rmSync('dist', { recursive: true, force: true });
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  // Types are checked by `npm run typecheck`.
  execFileSync(process.execPath, [compiler, '--project', 'tsconfig.build.json', '--noCheck'], { stdio: 'inherit' });
  // The command as one file starts in half the time. It lies as deep as the modules do, which find files by their place.
  const { build } = await import('esbuild');
  await build({
    entryPoints: { 'case-main': 'src/cli/case-main.ts', command: 'src/cli/main.ts' },
    outdir: dirname(COMMAND),
    external: ['webgpu'],
    logLevel: 'error',
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    minifyWhitespace: true,
    lineLimit: 200,
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
  });
}
await import('./bundle.js');
