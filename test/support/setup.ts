import { execFileSync } from 'node:child_process';
import { softwareGpuEnvironment } from '../../bench/software-gpu.ts';

// The test processes start after this, so the dynamic loader sees the environment.
export default function setup() {
  Object.assign(process.env, softwareGpuEnvironment());
  // The command's tests run what users run: the compiled package.
  execFileSync(process.execPath, ['bin/build.js'], { stdio: 'inherit' });
}
