/** The folders of src/. Each may import only from itself and from those before it. docs/theory/architecture.md says why. */
const FOLDERS = [
  'geometry',
  'wgsl',
  'compute',
  'sparse',
  'formats',
  'input',
  'mesh',
  'materials',
  'elements',
  'tools',
  'sheet',
  'physics',
  'solvers',
  'scenario',
  'setup',
  'measures',
  'stages',
  'run',
  'output',
  'import',
  'studies',
  'benchmark',
  'web',
  'platform',
  'api',
  'cli',
];

const rule = (name, from, to) => ({ name, severity: 'error', from, to });
const inside = (folders) => `^src/(${folders.join('|')})/`;

module.exports = {
  forbidden: [
    rule('no-circles', {}, { circular: true }),
    rule('no-unresolved', {}, { couldNotResolve: true }),
    ...FOLDERS.map((folder, i) =>
      rule(`layer-${folder}`, { path: inside([folder]) }, { path: '^src/', pathNot: inside(FOLDERS.slice(0, i + 1)) }),
    ),
    rule('every-folder-has-a-layer', {}, { path: '^src/.+/', pathNot: inside(FOLDERS) }),
    rule('core-runs-in-a-browser', { path: '^src/', pathNot: '^src/(cli|platform)/' }, { dependencyTypes: ['core'] }),
    rule(
      'only-compute-knows-the-device',
      { path: '^src/.+/', pathNot: '^src/(compute|platform)/' },
      { path: '^src/compute/(cpu|gpu)/' },
    ),
    rule('product-needs-no-dev-tools', { path: '^src/' }, { path: '^(bench|test)/' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'types', 'default'] },
  },
};
