import { softwareGpuEnvironment } from '../../bench/software-gpu.ts';

// The test processes start after this, so the dynamic loader sees the environment.
export default function setup() {
  Object.assign(process.env, softwareGpuEnvironment());
}
