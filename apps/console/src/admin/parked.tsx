import { useQueries } from '@tanstack/react-query';
import { counted, parkedRoutes, type ServiceName, SERVICES } from '#libs/contracts';
import { attempt, send } from '../api/act';
import { allOf } from '../api/read';
import { Badge } from '../ui/badge';
import { notify, wordsOf } from '../ui/notices';
import { Action, Rows, Section, WATCHING } from './parts';

/** The directory learns from no other service, so it has nothing to park. */
const LEARNERS = SERVICES.filter((service) => service !== 'alias-directory');

/** A frozen service must not keep one of the browser's few connections from an alarm. */
const IN_TIME = { withinMs: 3000 };

async function retry(service: ServiceName): Promise<void> {
  const { parked } = await send(parkedRoutes[service].retry);
  if (parked === 0) notify('done', `${service} has no event parked now.`);
  else notify('warning', `${service} still has ${counted(parked, 'event')} parked.`);
}

export function Parked() {
  const lists = useQueries({
    queries: LEARNERS.map((it) => ({ ...allOf(parkedRoutes[it].list, {}, IN_TIME), ...WATCHING })),
  });
  const ofEach = LEARNERS.map((service, index) => ({ service, list: lists[index] }));
  const events = ofEach.flatMap(({ service, list }) =>
    (list?.data ?? []).map((it) => ({ service, ...it })),
  );
  const retryAll = () => {
    for (const service of new Set(events.map((it) => it.service)))
      void attempt(() => retry(service));
  };
  return (
    <Section
      title="Parked events"
      about="Each holds up only its own stream, and is tried again every ten seconds."
      action={events.length > 0 && <Action label="Retry now" onClick={retryAll} />}
    >
      {ofEach.map(
        ({ service, list }) =>
          list?.error && (
            <p key={service} className="notice failure" role="alert">
              {service} could not be asked. {wordsOf(list.error)}
            </p>
          ),
      )}
      <Rows
        items={events}
        empty={lists.every((it) => it.isSuccess) ? 'No event is parked.' : 'Not all have answered.'}
        columns={[
          ['Event', (it) => it.type ?? 'Unreadable'],
          ['Parked by', (it) => it.service],
          ['From', (it) => `${it.source} #${it.position}`],
          ['Stream', (it) => it.stream],
          ['In', (it) => (it.live ? <Badge tone="danger">Live</Badge> : <Badge>Exercise</Badge>)],
          ['Error', (it) => it.error],
        ]}
      />
    </Section>
  );
}
