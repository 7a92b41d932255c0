// Alarms to time while something else keeps a platform with the sample region busy.
const { answerTimes, openLoop } = require('./load');
const { summary } = require('./statistics');

let radio = 9_000_000;

async function alarmsDuring(platform, work) {
  let over = false;
  const [calls] = await Promise.all([
    openLoop({ rate: 2, count: Infinity, stopIf: () => over }, () =>
      platform.call('/alarms', { radio: String((radio += 1)) }),
    ),
    work.finally(() => (over = true)),
  ]);
  return summary(answerTimes(calls));
}

module.exports = { alarmsDuring };
