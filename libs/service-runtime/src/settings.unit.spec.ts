import { readEnvironment } from './settings';

const valid = {
  SIGNAL1_DATABASE_URL: 'postgres://audit@127.0.0.1/signal1',
  SIGNAL1_TOKEN_SECRET: 's'.repeat(32),
  SIGNAL1_PORT: '8000',
};

it('reads lists of brokers and peers, and binds to loopback unless told otherwise', () => {
  const env = {
    ...valid,
    SIGNAL1_KAFKA_BROKERS: 'a:1, b:2',
    SIGNAL1_PEERS: 'audit=http://audit:80',
  };
  expect(readEnvironment(env)).toMatchObject({
    SIGNAL1_HOST: '127.0.0.1',
    SIGNAL1_KAFKA_BROKERS: ['a:1', 'b:2'],
    SIGNAL1_PEERS: { audit: 'http://audit:80' },
  });
});

it('names each variable at fault, and never quotes a value', () => {
  const read = () =>
    readEnvironment({ SIGNAL1_TOKEN_SECRET: 'hunter2', SIGNAL1_DATABASE_URL: 'hunter3' });
  expect(read).toThrow(
    /SIGNAL1_DATABASE_URL.*\n.*SIGNAL1_TOKEN_SECRET: must be at least 32.*\n.*SIGNAL1_PORT/,
  );
  expect(read).not.toThrow(/hunter/);
});
