import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Api,
  Problem,
  type ServiceName,
  serviceRoutes,
  SERVICES,
  type ServiceStatus,
  type TroubleKind,
  troublesOf,
} from '#libs/contracts';
import { counted } from '#libs/input';
import { reasonOf } from '../feed/disk';
import { type Checks, fault, ok, orElse, type Verdict, warning } from './finding';

/** Events that a service has not taken in this long are not merely on their way. */
const SETTLE_MS = 2000;

const WITHOUT: Record<ServiceName, string> = {
  'alias-directory': 'Alarms run on, but the region cannot be read or changed',
  'activation-intake': 'NO ALARM IS TAKEN: tell the ECCs to follow the written procedure',
  'incident-command': 'No Mayday or PAR can be run: tell the ECCs to follow the written procedure',
  'law-enforcement-request': 'No request is made or delivered: tell the ECCs to telephone',
  audit: 'Alarms run on, and timelines will catch up',
};

export type Sounding = Partial<Record<ServiceName, ServiceStatus | Error>>;

/** Each service's word on itself, twice, so that standing still can be told from being busy. */
export interface Soundings {
  first: Sounding;
  second: Sounding;
}

async function sound(api: Api): Promise<Sounding> {
  const ask = (service: ServiceName) =>
    api.call(serviceRoutes[service].status).catch((error: unknown) => error as Error);
  return Object.fromEntries(
    await Promise.all(SERVICES.map(async (it) => [it, await ask(it)] as const)),
  );
}

const statusesIn = (sounding: Sounding): ServiceStatus[] =>
  Object.values(sounding).filter((it): it is ServiceStatus => !(it instanceof Error));

function behind({ first, second }: Soundings): Verdict[] {
  const heads = new Map(statusesIn(first).map(({ service, position }) => [service, position]));
  return statusesIn(second).flatMap(({ service, sources }) =>
    sources.flatMap((source) => {
      const missed = (heads.get(source.service) ?? 0) - source.position;
      const says = `${service} is ${counted(missed, 'event')} behind ${source.service}`;
      const advice = `If this does not shrink, see ${service}'s log, and check its SIGNAL1_PEERS`;
      return missed > 0 ? [fault(says, advice)] : [];
    }),
  );
}

export async function takeSoundings(api: Api): Promise<Soundings> {
  const first = await sound(api);
  if (behind({ first, second: first }).length === 0) return { first, second: first };
  await sleep(SETTLE_MS);
  return { first, second: await sound(api) };
}

/** Why there is no use in asking more: no service would take the token, or none could be reached. */
export function shutOut({ first }: Soundings): Verdict | undefined {
  const errors = Object.values(first).filter((it) => it instanceof Error);
  const [error] = errors;
  if (!error || errors.length < SERVICES.length) return undefined;
  const isToken = error instanceof Problem && [401, 403].includes(error.details.status);
  return isToken
    ? fault(reasonOf(error), "Give --token: a region administrator's shows everything")
    : fault(
        `No service answers: ${reasonOf(error)}`,
        `Check the address, the proxy, and that Postgres is up. If it is down for the ECCs too, ${WITHOUT['activation-intake']}`,
      );
}

/** The same judgment as makes a console show DEGRADED. */
const has = (kind: TroubleKind) => (status: ServiceStatus) =>
  troublesOf({ [status.service]: status }).some((it) => it.kind === kind);

const ofEach =
  (kind: TroubleKind, tell: (status: ServiceStatus) => Verdict, otherwise: string) =>
  ({ second }: Soundings) =>
    orElse(statusesIn(second).filter(has(kind)).map(tell), otherwise);

function kafka({ second }: Soundings): Verdict[] {
  const onKafka = statusesIn(second).filter((it) => it.hasKafka);
  if (onKafka.length === 0) return [];
  const links = onKafka.flatMap(({ service, sources }) =>
    sources.filter(({ carrier }) => carrier === 'log').map((it) => `${it.service} to ${service}`),
  );
  return links.length > 0
    ? [
        warning(
          `Kafka is not carrying events from ${links.join(', ')}`,
          "Services are reading one another's logs, which works, but has no fallback. Check the brokers",
        ),
      ]
    : [ok('It carries every event')];
}

const LACKING: Record<string, string> = {
  redis: 'Live updates may take a second, and each replica keeps its own rate limits. Check Redis',
  'sign-in-provider':
    'Those who are signed in can work on, but nobody else can sign in. Check the provider, and SIGNAL1_OIDC_ISSUER',
  'row-security':
    "Only the services' own filters keep jurisdictions apart. docs/access.md says which roles to make",
};

function dependencies({ second }: Soundings): Verdict[] {
  const all = statusesIn(second).flatMap(({ service, dependencies = {} }) =>
    Object.entries(dependencies).map(([name, isUp]) => ({ service, name, isUp })),
  );
  return [...Map.groupBy(all, ({ name }) => name)].map(([name, users]) => {
    const without = users.filter(({ isUp }) => !isUp).map(({ service }) => service);
    return without.length > 0
      ? warning(
          `${name} is not working for ${without.join(', ')}`,
          LACKING[name] ?? 'See their logs',
        )
      : ok(`${name} is working`);
  });
}

export const serviceChecks: Checks<Soundings> = {
  services: ({ second }) =>
    orElse(
      SERVICES.flatMap((service) => {
        const it = second[service];
        const advice = `${WITHOUT[service]}. See its log, and check its database`;
        return it instanceof Error ? [fault(`${service}: ${reasonOf(it)}`, advice)] : [];
      }),
      'All five answer, and reach their databases',
    ),
  events: (soundings) => orElse(behind(soundings), 'No service that answered is behind another'),
  parked: ofEach(
    'parked',
    ({ service, parked }) =>
      fault(
        `${service} has parked ${counted(parked, 'event')}, and each holds up its emergency`,
        '`signal1 parked` lists them, with why. Once the cause is gone, `signal1 parked retry` or wait 10 s',
      ),
    'None in any service that answered',
  ),
  deadlines: ofEach(
    'overdue',
    ({ service, overdueSeconds = 0 }) =>
      fault(
        `${service} has a deadline that is ${Math.round(overdueSeconds)} s overdue`,
        'Find "a deadline failed to fire" in its log. If that is not there, look for a long transaction in Postgres',
      ),
    'None is overdue in any service that answered',
  ),
  kafka,
  dependency: dependencies,
};
