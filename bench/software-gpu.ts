/** SwiftShader, unpacked from an npm package, so that WebGPU runs on a machine without a GPU. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { packagePath } from '../src/platform/node.ts';

/**
 * The environment under which a new process finds the software adapter. It is built for Linux on x64; elsewhere
 * the result is empty, and the machine's own adapter serves.
 */
export function softwareGpuEnvironment(): Record<string, string> {
  if (process.platform !== 'linux' || process.arch !== 'x64') return {};
  const folder = packagePath('node_modules', '.cache', 'swiftshader');
  const driver = join(folder, 'vk_swiftshader_icd.json');
  if (!existsSync(driver)) {
    const archive = readFileSync(packagePath('node_modules', '@sparticuz', 'chromium', 'bin', 'swiftshader.tar.br'));
    mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['-x', '-C', folder], { input: brotliDecompressSync(archive) });
  }
  return {
    LD_LIBRARY_PATH: folder,
    VK_ICD_FILENAMES: driver,
    XDG_RUNTIME_DIR: process.env.XDG_RUNTIME_DIR ?? tmpdir(),
  };
}
