// A baseline's server, in its own process, with its own database on the platform's Postgres.
const { forked } = require('./children');
const { clientOf } = require('./client');
const { checkpoint, newDatabase } = require('./postgres');
const { radioOf } = require('./region');

/** It is sent what the product is sent, token and all, and need check none of it. */
async function startBaseline(run, platform, name, settings) {
  const database = await newDatabase(platform.database, name.replaceAll('-', '_'));
  const { message, stop } = await forked(run, `baselines/${name}.js`, { database, ...settings });
  const client = clientOf(run, `http://127.0.0.1:${message.port}`);
  let pressed = 0;
  return {
    client,
    database,
    stop,
    settle: () => checkpoint(database),
    async press() {
      const { ecc, radio, channel } = radioOf(pressed++);
      const receipt = await client.call(platform.tokens.feed[ecc], '/alarms', { radio, channel });
      return { id: receipt.activationId, ecc };
    },
  };
}

module.exports = { startBaseline };
