// Emergencies from press to close, as dispatchers and law enforcement would run them.
const { until } = require('./load');

/** One in this many is a distress. It shares no factor with the number of ECCs, so each has some. */
const DISTRESS_EVERY = 11;

async function clear(platform, { id, ecc }) {
  const dispatcher = platform.as('dispatcher', ecc);
  const { outcome } = await dispatcher(`/activations/${id}/reply`, { heard: 'all-clear' });
  if (outcome !== 'accidental') throw new Error(`${id} was not cleared`);
}

async function seeThrough(platform, { id, ecc }) {
  const [dispatcher, law] = [platform.as('dispatcher', ecc), platform.as('law-enforcement', ecc)];
  await dispatcher(`/activations/${id}/reply`, { heard: 'other' });
  const find = async () => (await law(`/law-requests?activation=${id}`)).items[0];
  const request = await until(find, `the request of ${id}`);
  for (const status of ['acknowledged', 'en-route', 'on-scene', 'secured'])
    await law(`/law-requests/${request.id}/status`, { status });
  await dispatcher(`/activations/${id}/resolve`, { by: 'Desk 1', reason: 'The crew is safe' });
}

/** Pressed and acknowledged. Then cleared as accidental, or taken to law enforcement and resolved. */
async function wholeEmergency(platform, n) {
  const it = await platform.press();
  await platform.as('dispatcher', it.ecc)(`/activations/${it.id}/acknowledge`, {});
  await (n % DISTRESS_EVERY === 0 ? seeThrough : clear)(platform, it);
  return it;
}

module.exports = { clear, DISTRESS_EVERY, wholeEmergency };
