import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { catchUp } from '#libs/api-client';
import { routes, SERVICES } from '#libs/contracts';
import { Projector } from '#libs/event-store';
import { freePort, startPostgres } from '#libs/local-servers';
import { provision, schemaOf } from '#libs/postgres-store';
import { until } from '#libs/testing';
import { Balancer } from '../up/balancer';
import { openGateway } from '../up/gateway';
import { variablesOf } from './databases';
import { DEPLOYABLES } from './deployables';
import { Host } from './testing/host';
import { makeSecrets, operatorAt } from './testing/operator';
import { buildPreviousRelease } from './testing/previous-release';
import { query } from './testing/secured-servers';

let host: Host, postgres, secrets, old, next, tablesBefore;

/** Five replicas of one release, behind an origin of their own. */
async function startRelease(root, { migrates }) {
  const gateway = await openGateway(0);
  host.onClose(() => gateway.close());
  const ports = await Promise.all(SERVICES.map(freePort));
  const urlOf = (index) => `http://127.0.0.1:${ports[index]}`;
  const replicas = SERVICES.map((name, index) => {
    const { url, ownerUrl } = variablesOf(name);
    gateway.services.set(name, new Balancer(name, [ports[index]]).answer);
    return host.start({
      name,
      command: ['node', join(root, 'dist/services', name, 'src/main.js')],
      env: {
        SIGNAL1_PORT: String(ports[index]),
        SIGNAL1_TOKEN_SECRET: secrets.SIGNAL1_TOKEN_SECRET,
        SIGNAL1_PEERS: SERVICES.map((peer, at) => `${peer}=${urlOf(at)}`).join(','),
        SIGNAL1_DATABASE_URL: secrets[url],
        ...(migrates
          ? { SIGNAL1_OWNER_DATABASE_URL: secrets[ownerUrl] }
          : { SIGNAL1_MIGRATE: 'job' }),
      },
    });
  });
  for (const [index, replica] of replicas.entries())
    await replica.answers(`${urlOf(index)}/health/ready`);
  const stop = () => Promise.all(replicas.map((each) => (each.signal('SIGTERM'), each.exited)));
  return { ...(await operatorAt(gateway.url, secrets.SIGNAL1_TOKEN_SECRET)), stop };
}

const migrate = (...flags) =>
  host.run({
    name: 'migrate',
    command: [resolve('bin/signal1'), 'migrate', ...flags],
    env: secrets,
  });

const projectionTables = async () =>
  (
    await query(
      postgres.url,
      `SELECT schemaname || '.' || tablename AS name FROM pg_tables WHERE tablename ~ '_v[0-9]+$'`,
    )
  ).map(({ name }) => name);

const KEPT = DEPLOYABLES.flatMap((service) =>
  new Projector(service).models.map(({ table }) => `${schemaOf(service.name)}.${table}`),
);

beforeAll(async () => {
  host = await Host.open();
  postgres = await host.serve(startPostgres);
  secrets = await makeSecrets(join(host.path, '.env'), '--database', postgres.url);
  for (const name of SERVICES) {
    const urls = Object.values(variablesOf(name)).map((variable) => new URL(secrets[variable]));
    await provision(
      postgres.url,
      name,
      (role) => urls.find((url) => url.username === role).password,
    );
  }
  old = await startRelease(buildPreviousRelease(host.volume('previous')), { migrates: true });
  await old.loadRegion();
  tablesBefore = await projectionTables();
});

afterAll(() => host.close());

it('still keeps every table that the previous release reads', () => {
  expect(tablesBefore.length).toBeGreaterThan(50);
  expect(tablesBefore.filter((table) => !KEPT.includes(table))).toEqual([]);
});

it('migrates while the previous release takes alarms, and refuses none of them', async () => {
  let [done, presses, id] = [false, 0, undefined];
  const noRetries = await operatorAt(old.url, secrets.SIGNAL1_TOKEN_SECRET, 0);
  const job = migrate().finally(() => (done = true));
  for (; !done && presses < 600; presses++)
    [id] = await Promise.all([noRetries.press(780021), sleep(100)]);
  expect(await job).toMatchObject({ status: 0 });
  const counted = 'SELECT count(*)::int FROM activation_intake.idempotency';
  expect(await query(postgres.url, counted)).toEqual([{ count: presses }]);
  expect((await old.timelineOf(id))[0].type).toBe('activation.opened');
});

it('lets either release carry on what the other began', async () => {
  await old.declareDistress(323121);
  next = await startRelease(resolve('.'), { migrates: false });
  for (const [first, second, radio] of [
    [old, next, 511021],
    [next, old, 314121],
  ]) {
    const id = await first.press(radio);
    await second.api.call(routes.escalateActivation, { id });
    for (const release of [first, second]) {
      const requests = async () =>
        (await release.timelineOf(id)).filter(({ type }) => type === 'law.requested');
      expect(await until(async () => (await requests())[0] && requests())).toHaveLength(1);
    }
  }
});

it('ends with new projections that are the same as a rebuild gives', async () => {
  expect(await old.stop()).toEqual([0, 0, 0, 0, 0]);
  await catchUp(next.api);
  const behind = SERVICES.map((name) => `SELECT FROM ${schemaOf(name)}.unprojected`).join(
    ' UNION ALL ',
  );
  await until(async () => (await query(postgres.url, behind)).length === 0);
  await next.stop();

  const added = [...new Set(KEPT)].filter((table) => !tablesBefore.includes(table));
  const contents = async () => {
    const select = (table) =>
      `SELECT '${table}' AS "table", realm, key, sort, tags, doc FROM ${table}`;
    return query(postgres.url, `${added.map(select).join(' UNION ALL ')} ORDER BY 1, 2, 3`);
  };
  const before = await contents();
  expect(before).not.toEqual([]);
  expect(await migrate('--rebuild')).toMatchObject({ status: 0 });
  expect(await contents()).toEqual(before);
});
