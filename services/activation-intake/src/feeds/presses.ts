import { type Actor, distinct, type FeedReport } from '#libs/contracts';
import { project, type Projection, type Reader, type ReadModel, tagged } from '#libs/event-store';
import type { Presses } from '../domain/feed-press';
import { isOnSystem, type Traced } from './trace-report';

/** A stuck button must not make a row grow without end. The first and the latest are kept. */
const MAX_KEPT = 100;
const MAX_CANDIDATES = 10;

export const reporterOf = ({ jurisdiction, id }: Actor): string => `${jurisdiction}/${id}`;

/** A press's name means something only to the feed that gave it. */
const nameOfPress = (by: Actor, { pressId }: FeedReport) =>
  pressId && JSON.stringify([reporterOf(by), pressId]);

const presses: ReadModel<Presses & { openedBy: string }> = {
  table: 'presses_v1',
  key: (it) => it.activationId,
  sort: (it) => it.openedBy,
  narrow: ['radio:', 'press:'],
  tags: (it) => tagged({ radio: it.radio, press: it.pressIds }),
};

const plus = (kept: string[], next: string | undefined): string[] =>
  distinct([...kept, next]).toSpliced(1, kept.length >= MAX_KEPT ? 1 : 0);

export const pressesHeard: Projection = {
  models: [presses],
  handlers: [
    project(['activation.opened'], (to, { id, actor, data }) => {
      const { activationId, radio, system, source, pressedAt } = data;
      if (source === 'voice') return;
      to.put(presses, {
        activationId,
        radio,
        system,
        reporters: [reporterOf(actor)],
        pressIds: distinct([nameOfPress(actor, data)]),
        times: distinct([pressedAt]),
        closedAt: null,
        openedBy: id,
      });
    }),
    project(['activation.repeated', 'activation.reported-again'], async (to, { actor, data }) => {
      const it = await to.get(presses, data.activationId);
      // Once it is closed, each slow report would otherwise stretch what counts as the same press.
      if (!it || it.closedAt) return;
      to.put(presses, {
        ...it,
        reporters: plus(it.reporters, reporterOf(actor)),
        pressIds: plus(it.pressIds, nameOfPress(actor, data)),
        times: plus(it.times, data.pressedAt),
      });
    }),
    project(['activation.radio-heard'], async (to, { data: { activationId, radio, system } }) => {
      const it = await to.get(presses, activationId);
      if (it) to.put(presses, { ...it, radio, system });
    }),
    project(['activation.closed'], async (to, { data: { activationId, closedAt } }) => {
      const it = await to.get(presses, activationId);
      if (it) to.put(presses, { ...it, closedAt });
    }),
  ],
};

const newest = (reader: Reader, where: Parameters<typeof tagged>[0]) =>
  reader.find(presses, { all: tagged(where), descending: true, limit: MAX_CANDIDATES });

/** The radio's activations, newest first. */
export async function pressesOfRadio(reader: Reader, traced: Traced): Promise<Presses[]> {
  if (traced.radio === null) return [];
  return (await newest(reader, { radio: traced.radio })).filter((it) => isOnSystem(it, traced));
}

/** The latest activation with a press of that name. A name never joins two radios. */
export async function pressNamed(
  reader: Reader,
  caller: Actor,
  report: FeedReport,
  traced: Traced,
): Promise<Presses | undefined> {
  const press = nameOfPress(caller, report);
  if (!press) return undefined;
  return (await newest(reader, { press })).find(
    (it) => !it.radio || !traced.radio || (it.radio === traced.radio && isOnSystem(it, traced)),
  );
}
