import { defineConfig } from 'vitest/config';

const shared = { testTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: 'test/support/setup.ts',
    projects: [
      { test: { ...shared, name: 'own', include: ['test/**/*.test.ts'], exclude: ['test/outside/**'] } },
      // These need other people's programs and files. `.ci/run` provides them.
      { test: { ...shared, name: 'outside', include: ['test/outside/*.test.ts'] } },
    ],
    maxWorkers: 2,
  },
});
