import { setImmediate as tick } from 'node:timers/promises';
import { signToken } from '#libs/api-client';
import { FEED_KEY_PREFIX } from '#libs/contracts';
import { range } from '#libs/testing';
import { Credentials } from './credentials';
import { Lanes } from './lanes';

it("checks one jurisdiction's key without waiting for another's flood", async () => {
  const checked = [];
  const service = {
    name: 'activation-intake',
    async bearerOfKey(_, key) {
      const jurisdiction = key.slice(FEED_KEY_PREFIX.length);
      checked.push(jurisdiction);
      await tick();
      return { id: 'feed', name: 'Feed', role: 'feed', jurisdiction };
    },
  };
  const credentials = new Credentials({
    service,
    engine: { reader: () => undefined },
    lanes: new Lanes(),
  });
  const knock = (whose) => credentials.identify(`Bearer ${FEED_KEY_PREFIX}${whose}`, '127.0.0.1');
  await Promise.all(['east', 'west'].map(knock));

  checked.length = 0;
  await Promise.all([...range(100).map(() => 'east'), 'west'].map(knock));
  expect(checked).toHaveLength(101);
  expect(checked.indexOf('west')).toBeLessThanOrEqual(2);
});

it('refuses a token that it has already taken, once that expires', async () => {
  const tokenSecret = 'a secret that is long enough to sign with';
  const who = { id: 'desk', name: 'Desk', role: 'dispatcher', jurisdiction: 'east' };
  const header = `Bearer ${await signToken(tokenSecret, who, 60)}`;
  const credentials = new Credentials({ tokenSecret });
  const { expiresAtMs } = await credentials.identify(header, '127.0.0.1');

  jest.useFakeTimers({ now: expiresAtMs - 1 });
  try {
    expect(await credentials.identify(header, '127.0.0.1')).toMatchObject({ id: 'desk' });
    jest.setSystemTime(expiresAtMs);
    await expect(credentials.identify(header, '127.0.0.1')).rejects.toThrow('has expired');
  } finally {
    jest.useRealTimers();
  }
});
