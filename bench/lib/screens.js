// A subscriber at each ECC, and when each saw each new emergency.
const { until } = require('./load');
const { ECCS } = require('./region');

async function openScreens({ tokens }, client, pathOf) {
  const seen = new Map();
  const streams = [];
  for (const ecc of ECCS) {
    const onMessage = ({ type, activationId }, at) => {
      if (type !== 'activation.opened') return;
      const key = `${ecc} ${activationId}`;
      seen.set(key, [...(seen.get(key) ?? []), at]);
    };
    streams.push(await client.subscribe(tokens.dispatcher[ecc], pathOf(ecc), onMessage));
  }

  return {
    /** When each emergency's own ECC saw it, which must have been exactly once. */
    async sawAt(emergencies) {
      const times = () => emergencies.map(({ ecc, id }) => seen.get(`${ecc} ${id}`) ?? []);
      const unseen = () => times().filter((it) => it.length === 0).length;
      const allSeen = () => {
        if (!streams.every((it) => it.isOpen())) throw new Error('A stream has ended');
        return unseen() === 0;
      };
      await until(allSeen, () => `${unseen()} alarms to reach their screens`);
      if (times().some((it) => it.length > 1)) throw new Error('An alarm was shown twice');
      return times().flat();
    },
    close: () => streams.forEach((it) => it.close()),
  };
}

const ourScreens = (platform) =>
  openScreens(platform, platform.client, () => '/services/activation-intake/stream');

module.exports = { openScreens, ourScreens };
