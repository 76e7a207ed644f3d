/** SwiftShader, unpacked from an npm package, so that WebGPU runs on a machine without a GPU. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { devices } from '../src/index.ts';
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

/** On a machine without an adapter, runs this script again with the software one, and exits as that run does. */
export async function restartWithSoftwareGpu(): Promise<void> {
  const environment = softwareGpuEnvironment();
  if (process.env.VK_ICD_FILENAMES === environment.VK_ICD_FILENAMES) return;
  if ((await devices()).some(({ backend }) => backend === 'gpu')) return;
  const args = [...process.execArgv, ...process.argv.slice(1)];
  process.exit(
    spawnSync(process.execPath, args, { env: { ...process.env, ...environment }, stdio: 'inherit' }).status ?? 1,
  );
}
