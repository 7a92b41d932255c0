// The work of `commands`, the same for either store: intake's own events, rule and fold.
const { v7: uuid } = require('uuid');
const { event } = require('#libs/contracts');
const { evolve } = require('../../dist/services/activation-intake/src/domain/activation');
const { decideRepeat } = require('../../dist/services/activation-intake/src/domain/opening');
const { closedLoop, secondsOf } = require('./load');
const { radioOf } = require('./region');

/** Short, as an activation's is. That suits a store which reads the whole stream for each command. */
const STREAM_LENGTH = 10;

function opening(activationId, n, receivedAt) {
  const { ecc, radio, unit, channel } = radioOf(n);
  return event('activation.opened', {
    activationId,
    radio,
    unit: { name: unit, jurisdiction: ecc },
    source: 'radio',
    system: 'regional',
    identity: 'certain',
    assignedTo: 'apparatus',
    home: ecc,
    ecc,
    channel: { name: channel, jurisdiction: ecc },
    incident: null,
    situation: 'off-incident',
    sharedWith: [],
    pack: { name: 'common-rules', version: '3f9a1c07d2b4' },
    receivedAt,
    rule: 'C2',
    basis: 'default',
  });
}

/** `handle(id, decide)` reads a stream's state, and appends what `decide(state)` gives. */
async function runWriters({ writers: workers, warmUp, commands }, handle) {
  let streams = 0;
  const fillStream = async () => {
    const [id, n] = [uuid(), streams++];
    for (let presses = 0; presses < STREAM_LENGTH; presses += 1) {
      await handle(id, (state) => {
        if ((state?.presses ?? 0) !== presses) throw new Error(`${id} was read out of date`);
        const now = new Date().toISOString();
        return state ? decideRepeat(state, { now }, {}) : [opening(id, n, now)];
      });
    }
  };
  const write = (count) => closedLoop({ workers, count: count / STREAM_LENGTH }, fillStream);
  await write(warmUp);
  return { seconds: await secondsOf(() => write(commands)) };
}

module.exports = { evolve, runWriters, STREAM_LENGTH };
