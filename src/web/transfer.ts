/** Files into the page, and out of it. */
import { zipSync } from 'fflate';
import { InputError } from '../formats/input-error.ts';
import { LIMITS } from '../formats/limits.ts';
import { element } from '../output/report/viewer/dom.ts';

/** By path. A file that was not dropped in a folder has only its name. */
export type Incoming = ReadonlyMap<string, File>;

export const byName = (files: FileList | null): Incoming =>
  new Map(Array.from(files ?? [], (file) => [file.name, file]));

async function gather(entry: FileSystemEntry, found: Map<string, File>): Promise<void> {
  if (entry.name.startsWith('.')) return;
  if (found.size >= LIMITS.includes)
    throw new InputError(`That is more than ${LIMITS.includes} files. Drop only the scenario and the files it names.`);
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    found.set(entry.fullPath.slice(1), file);
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const next = (): Promise<FileSystemEntry[]> => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  // A folder gives its entries a batch at a time.
  for (let batch = await next(); batch.length > 0; batch = await next())
    for (const inner of batch) await gather(inner, found);
}

export async function dropped({ items, files }: DataTransfer): Promise<Incoming> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  if (!entries.some(({ isDirectory }) => isDirectory)) return byName(files);
  const found = new Map<string, File>();
  for (const entry of entries) await gather(entry, found);
  return found;
}

export async function bytesOf(files: ReadonlyMap<string, Blob>): Promise<Map<string, Uint8Array>> {
  const read = async ([path, blob]: [string, Blob]): Promise<[string, Uint8Array]> => [
    path,
    new Uint8Array(await blob.arrayBuffer()),
  ];
  return new Map(await Promise.all([...files].map(read)));
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Stored as they are: the large ones are compressed already. */
export async function zipOf(files: ReadonlyMap<string, Blob>): Promise<Blob> {
  return new Blob([zipSync(Object.fromEntries(await bytesOf(files)), { level: 0 }).slice()]);
}
