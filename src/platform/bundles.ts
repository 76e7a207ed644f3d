/** The scripts and styles that `bin/bundle.js` makes for browsers. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { PageAssets } from '../output/report/page.ts';
import { packagePath, packageVersion } from './node.ts';

const checked = new Set<string>();

/** The compiled package has its bundles. A run from the sources first brings them up to date. */
export function bundled(bundle: 'report' | 'studio', file: string): string {
  if (import.meta.url.endsWith('.ts') && !checked.has(bundle))
    execFileSync(process.execPath, [packagePath('bin', 'bundle.js'), bundle], {
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  checked.add(bundle);
  return readFileSync(packagePath('dist', 'browser', file), 'utf8');
}

export function pageAssets(): PageAssets {
  return { script: bundled('report', 'viewer.js'), style: bundled('report', 'page.css'), version: packageVersion() };
}
