const HALVINGS = 3;
const STEP_DOWN = 0.92;
const LOWEST = 5;

/**
 * Doubles the rate until a short trial fails, and halves the gap three times, which leaves 9%. The
 * answer must then pass a long trial, and is lowered until it does.
 */
async function highestRate(from, { short, long }) {
  const atLeastLowest = (rate) => {
    if (rate < LOWEST) throw new Error(`Not even ${LOWEST} a second was sustained`);
    return rate;
  };
  let [passed, failed] = [0, Infinity];
  const attempt = async (rate) => ((await short(rate)) ? (passed = rate) : (failed = rate));
  await attempt(from);
  while (failed === Infinity) await attempt(passed * 2);
  while (passed === 0) await attempt(atLeastLowest(Math.floor(failed / 2)));
  for (let n = 0; n < HALVINGS; n += 1) await attempt(Math.round(Math.sqrt(passed * failed)));
  while (!(await long(passed))) passed = atLeastLowest(Math.floor(passed * STEP_DOWN));
  return passed;
}

module.exports = { highestRate };
