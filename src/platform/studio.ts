/** The studio's files, and the two ways to give them out: a server on this machine, and a folder for any web host. */
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join } from 'node:path';
import { InputError, reasonOf } from '../formats/input-error.ts';
import type { Library } from '../web/messages.ts';
import { bundled, pageAssets } from './bundles.ts';
import { exampleFiles, writeWithFolders } from './examples.ts';
import { packagedTexts } from './files.ts';
import { shaderTexts } from './node.ts';
import { isOurPage } from './pages.ts';

type Files = ReadonlyMap<string, string | Uint8Array>;

const HOST = '127.0.0.1';
const INDEX = 'index.html';
const STEP_READER = ['occt-import-js.js', 'occt-import-js.wasm', 'license.occt.txt', 'license.occt-import-js.txt'];

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
};

const HEADERS = {
  // These two isolate the page, which lets its threads share memory.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-cache',
};

/** The package is optional. Without it the studio refuses STEP files, as the command line does. */
function stepReader(): [string, Buffer][] {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('occt-import-js'));
    return STEP_READER.map((name) => [name, readFileSync(join(folder, name))]);
  } catch {
    return [];
  }
}

export function studioFiles(titles: readonly { readonly name: string; readonly title: string }[]): Files {
  const texts = packagedTexts('scenarios');
  const examples = titles.flatMap(({ name, title }) => {
    const text = texts.get(name);
    return text === undefined ? [] : [{ name, title, text, files: exampleFiles(text) }];
  });
  const library: Library = {
    assets: pageAssets(),
    shaders: shaderTexts(),
    grades: [...packagedTexts('grades')],
    examples: examples.map(({ files, ...example }) => ({ ...example, files: [...files.keys()] })),
  };
  return new Map<string, string | Uint8Array>([
    ...[INDEX, 'studio.js', 'studio.css', 'worker.js'].map((name) => [name, bundled('studio', name)] as const),
    ['library.json', JSON.stringify(library)],
    ...examples.flatMap(({ files }) => [...files].map(([path, bytes]) => [`examples/${path}`, bytes] as const)),
    ...stepReader(),
  ]);
}

export function writeStudio(folder: string, files: Files): void {
  const taken = isOurPage(join(folder, INDEX))
    ? undefined
    : [...files.keys()].find((name) => existsSync(join(folder, name)));
  if (taken) {
    throw new InputError(
      `${join(folder, taken)} is no studio's file, and would be overwritten. Choose another folder with --out.`,
    );
  }
  for (const [name, content] of files) writeWithFolders(join(folder, name), content);
}

/** It answers from memory by exact name, so no request can reach the disk. */
function responder(files: Files): RequestListener {
  const addresses = new Map([...files.keys()].map((name) => [`/${encodeURI(name)}`, name])).set('/', INDEX);
  return ({ method, url = '', headers }, response) => {
    const refuse = (status: number, text: string): void => {
      response.writeHead(status, { ...HEADERS, 'Content-Type': 'text/plain' }).end(text);
    };
    // Another site could point a name of its own at this machine.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? ''))
      return refuse(403, `Open the studio at ${HOST}.`);
    if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'The studio only serves its files.');
    const name = addresses.get(url.replace(/\?.*/, ''));
    if (name === undefined) return refuse(404, 'The studio has no such file.');
    response.writeHead(200, { ...HEADERS, 'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream' });
    response.end(files.get(name));
  };
}

export async function serve(files: Files, port: number): Promise<{ url: string; close(): Promise<void> }> {
  const server = createServer(responder(files)).listen(port, HOST);
  await once(server, 'listening').catch((error: unknown) => {
    throw new InputError(`Port ${port} cannot be used (${reasonOf(error)}). Choose another with --port.`);
  });
  const close = async (): Promise<void> => {
    server.close().closeAllConnections();
    await once(server, 'close');
  };
  return { url: `http://${HOST}:${(server.address() as AddressInfo).port}/`, close };
}
