// Which file may import which, types included. What packages a folder may import is in eslint.config.js.

/** Each folder of shared/ imports only from those before it. */
const SHARED_ORDER = 'base math lte model formats bench methods campaign files compare present api'.split(' ');

const MAY_IMPORT = {
  shared: ['shared'],
  drivers: ['drivers', 'shared'],
  electron: ['electron', 'drivers', 'shared'],
  renderer: ['renderer', 'shared'],
};

const inside = (folders, parent = '') => `^${parent}(${folders.join('|')})/`;
const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

export default {
  forbidden: [
    rule('no-cycle', 'Give one of these files a narrow interface of what it needs.', {}, { circular: true }),
    ...Object.entries(MAY_IMPORT).map(([folder, allowed]) =>
      rule(
        'layer-order',
        'Imports run one way: electron → drivers → shared, and renderer → shared.',
        { path: inside([folder]) },
        { path: inside([...Object.keys(MAY_IMPORT), 'build', 'test']), pathNot: inside(allowed) },
      ),
    ),
    ...SHARED_ORDER.map((folder, index) =>
      rule(
        'shared-order',
        `A folder of shared/ imports only from those before it: ${SHARED_ORDER.join(', ')}.`,
        { path: inside([folder], 'shared/') },
        { path: '^shared/', pathNot: inside(SHARED_ORDER.slice(0, index + 1), 'shared/') },
      ),
    ),
    rule(
      'shared-place',
      'Give a new folder of shared/ its place in SHARED_ORDER.',
      {},
      { path: '^shared/[^/]+/', pathNot: inside(SHARED_ORDER, 'shared/') },
    ),
    rule(
      'private-procedure',
      "Ask the method, through shared/methods/index.ts. Only the edge's procedure, which is no method's, is public.",
      { pathNot: '^shared/methods/' },
      { path: '^shared/methods/[^/]+/procedure\\.ts$', pathNot: inside(['common', 'edge'], 'shared/methods/') },
    ),
    rule('unresolved', 'These rules cannot follow this import.', {}, { path: '^\\.', couldNotResolve: true }),
  ],
  options: {
    exclude: 'node_modules',
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
  },
};
