const project = (displayName) => ({
  displayName,
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/services', '<rootDir>/bench/lib'],
  testMatch: [`**/*.${displayName}.spec.ts`],
  runner: '<rootDir>/tools/test-runner.js',
  moduleNameMapper: {
    '^#libs/(.*)$': '<rootDir>/libs/$1/src/index.ts',
    '^#rules/(.*)$': '<rootDir>/services/$1/src/rules.ts',
    '^#services/(.*)$': '<rootDir>/services/$1/src/index.ts',
  },
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true },
        },
      },
    ],
  },
});

// They race real clocks, and a drill allows an entry one second of lateness, so nothing runs beside them.
const IN_REAL_TIME = '/(embedded|cluster|crowded-incident|short-run)\\.e2e\\.spec\\.ts$';

const DEPLOY = process.env.SIGNAL1_DEPLOY_CHECKS;
// Each of these runs a whole deployment as processes, which takes minutes.
const WHOLE_DEPLOYMENTS = '/(compose|kubernetes|upgrade)\\.deploy\\.spec\\.ts$';

module.exports = {
  // unit: no servers. int: real servers, one library. e2e: the built product, from outside.
  // browser: the console in Chromium, on the built product.
  // shared: other people's files, which are not in this repository, from the folder SIGNAL1_SHARED.
  // deploy: the deployment files, with Debian's tools, when SIGNAL1_DEPLOY_CHECKS is set.
  // faults: the long run under faults and the deliberate breaks, when SIGNAL1_FAULT_RUNS is set.
  projects: [
    ...['unit', 'int', 'browser'].map(project),
    ...(process.env.SIGNAL1_SHARED ? [project('shared')] : []),
    ...(process.env.SIGNAL1_FAULT_RUNS ? [project('faults')] : []),
    ...(DEPLOY
      ? [
          {
            ...project('deploy'),
            testPathIgnorePatterns: DEPLOY === 'quick' ? [WHOLE_DEPLOYMENTS] : [],
          },
        ]
      : []),
    { ...project('e2e'), testPathIgnorePatterns: [IN_REAL_TIME] },
    {
      ...project('real-time'),
      testMatch: undefined,
      testRegex: IN_REAL_TIME,
    },
  ],
  testTimeout: 180_000,
  // Most files spend their time waiting on a server or a clock.
  maxWorkers: 3,
  // On a busy machine a worker with nothing open needs more than the usual half second to exit.
  workerGracefulExitTimeout: 5000,
};
