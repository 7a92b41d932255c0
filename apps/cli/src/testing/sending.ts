import { plusSeconds, routes } from '#libs/contracts';
import { MemoryPlatform } from '#libs/drill';
import { quiet, until } from '#libs/testing';
import { lawEnforcementRequest } from '#services/law-enforcement-request';
import { allRules } from '../all-rules';
import { startReceiver, startRelay } from './receivers';
import { sampleRegion } from './region';

/**
 * The five services in memory, with real senders, two receivers and a mail relay. The clock is
 * virtual, so a retry comes only once a test has waited for it.
 */
export async function sendingRegion() {
  const [first, second, relay] = [await startReceiver(), await startReceiver(), await startRelay()];
  const env = {
    SIGNAL1_ALLOWED_ENDPOINTS: `${first.url},${second.url}/in,mailto:*@pager.example`,
    SIGNAL1_SIGNING_SECRET: 's'.repeat(32),
    SIGNAL1_SMTP_URL: `smtp://127.0.0.1:${relay.port}`,
    SIGNAL1_SMTP_FROM: 'ecc@signal-one.example',
  };
  const law = lawEnforcementRequest(env);
  const platform = new MemoryPlatform(allRules.map((it) => (it.name === law.name ? law : it)));
  const engine = platform.engines.find(({ rules }) => rules === law);
  const admin = platform.api();
  await admin.call(routes.loadRegion, { input: sampleRegion() });

  const senders = [];
  const stopSenders = () => Promise.all(senders.splice(0).map((sender) => sender.stop()));
  const call = (name, input?, id?) => admin.call(routes[name], { id, input });
  const list = async (name, input = {}) => {
    await platform.settle();
    return (await call(name, input)).items;
  };
  return {
    first,
    second,
    relay,
    platform,
    engine,
    admin,
    call,
    list,
    stopSenders,
    as: (role, jurisdiction) => platform.api({ id: role, name: role, role, jurisdiction }),
    startSender: (changes = {}) =>
      senders.push(lawEnforcementRequest({ ...env, ...changes }).background(engine, quiet)),
    wait: (seconds) => platform.advanceTo(plusSeconds(platform.now, seconds)),
    addAgency: (url, more = {}) =>
      call('addAgencyEndpoint', {
        jurisdiction: 'arlington',
        name: 'Police CAD',
        url,
        format: 'json',
        ...more,
      }),
    addContact: (url, roles, jurisdiction = 'arlington') =>
      call('addContact', { jurisdiction, name: 'Chief Reyes', url, roles }),
    async distress(unit = 'Engine 101', location = '1 High Street') {
      await call('reportDistressCall', { unit, location });
      return (await list('listLawRequests', { unit })).at(-1).id;
    },
    phoneTasks: async () =>
      (await list('listTasks', { status: 'open' })).filter(({ action }) => action === 'phone'),
    /** Waits for that many deliveries to have the status. */
    reach: (status, count = 1) =>
      until(
        async () => {
          const found = await list('listDeliveries', { status });
          return found.length >= count && found;
        },
        `${count} ${status}`,
        10_000,
      ),
    /** Waits for an attempt's failure to be recorded, which is when its back-off is set. */
    failedWith: (words) =>
      until(
        async () => (await list('listDeliveries')).some((it) => it.failure?.includes(words)),
        words,
        10_000,
      ),
    async stop() {
      await stopSenders();
      await Promise.all([first.stop(), second.stop(), relay.stop()]);
    },
  };
}
