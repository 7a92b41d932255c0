const { default: JestRunner } = require('jest-runner');

/** The others may start once this file's drills are over: what follows them only waits on clocks. */
const LAST_ALONE = { path: /\/cluster\.e2e\.spec\.ts$/, title: /^holds every drill in real time/ };

/**
 * A fresh clone has no timings, so Jest would go by size, and end with one long file and an idle
 * core. The short ones come last instead.
 */
const LONGEST_FIRST = [/\.deploy\.|simulation/, /\.(browser|e2e)\./, /\.int\./, /./];

const lengthRank = ({ path }) => LONGEST_FIRST.findIndex((kind) => kind.test(path));
const isRealTime = ({ context }) => context.config.displayName.name === 'real-time';
const isLastAlone = ({ path }) => Number(LAST_ALONE.path.test(path));

/** Runs the real-time files one by one, with nothing beside them, and then the rest side by side. */
module.exports = class TestRunner extends JestRunner {
  async runTests(tests, watcher, options) {
    const alone = tests.filter(isRealTime).sort((a, b) => isLastAlone(a) - isLastAlone(b));
    const rest = tests.filter((it) => !isRealTime(it));
    rest.sort((a, b) => lengthRank(a) - lengthRank(b));
    if (options.serial) return super.runTests([...alone, ...rest], watcher, options);

    const drillsOver = new Promise((resolve) =>
      this.on('test-case-result', ([path, { title }]) => {
        if (LAST_ALONE.path.test(path) && LAST_ALONE.title.test(title)) resolve();
      }),
    );
    const inTurn = super.runTests(alone, watcher, { serial: true });
    await Promise.race([inTurn, drillsOver]);
    await Promise.all([inTurn, rest.length > 0 && super.runTests(rest, watcher, options)]);
  }
};
