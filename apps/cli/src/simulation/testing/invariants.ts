import { cloudEvent, fromCloudEvent, LIVE } from '#libs/contracts';
import { timers } from '#libs/event-store';

/**
 * The checks read the raw logs and keep their own small tallies, sharing no state with the rules
 * that they check.
 */
export async function eventsOf({ engines }, after = new Map()) {
  const events = [];
  for (const { rules, store } of engines) {
    const entries = await store.readOwn(after.get(rules.name) ?? 0, Infinity);
    if (entries.length > 0) after.set(rules.name, entries.at(-1).position);
    events.push(...entries.map(({ body }) => fromCloudEvent(cloudEvent.parse(JSON.parse(body)))));
  }
  // The virtual clock counts its ids, so this is the true order across services.
  return events.sort((a, b) => (a.id < b.id ? -1 : 1));
}

const OPENS =
  /^(activation.opened|mayday.(declared|reopened)|par.started|pass.sounded|law.requested|evacuation.ordered)$/;
const ENDS =
  /^(activation.closed|mayday.(cleared|merged)|par.(completed|abandoned)|pass.(cleared|escalated)|law.(secured|cancelled|merged)|evacuation.completed)$/;

/** The streams that are open after these events, each with the event that opened it. */
function openAfter(events) {
  const open = new Map();
  for (const event of events) {
    if (OPENS.test(event.type)) open.set(event.stream, event);
    if (ENDS.test(event.type)) open.delete(event.stream);
  }
  return open;
}

const ofType = (events, ...types) => events.filter(({ type }) => types.includes(type));

export async function everyOpenEmergencyHasAClock(events, { engines }) {
  const rows = await Promise.all(engines.map((engine) => engine.reader(LIVE).find(timers)));
  const running = new Set(rows.flat().map(({ stream }) => stream));
  const open = [...openAfter(events).values()];
  const heard = new Set(
    ofType(events, 'law.acknowledged', 'law.en-route', 'law.on-scene').map(({ stream }) => stream),
  );
  const hasPar = ({ type, data }) =>
    type === 'evacuation.ordered' &&
    ofType(open, 'par.started').some((par) => par.data.incident.id === data.incident.id);
  const silent = open.filter(
    (it) => !running.has(it.stream) && !heard.has(it.stream) && !hasPar(it),
  );
  expect(silent.map(({ stream }) => stream)).toEqual([]);
  const ended = events.filter(
    ({ type, stream }) => ENDS.test(type) && !open.some((it) => it.stream === stream),
  );
  expect(ended.map(({ stream }) => stream).filter((stream) => running.has(stream))).toEqual([]);
}

const CLOSINGS = [
  'activation.closed',
  'mayday.cleared',
  'mayday.merged',
  'law.secured',
  'law.cancelled',
  'par.abandoned',
  'pass.cleared',
];

/** Each closing is a person's act, or follows straight from another closing that is. */
export function onlyAPersonCloses(events) {
  const byId = new Map(events.map((event) => [event.id, event]));
  const byAPerson = (event) =>
    CLOSINGS.includes(event?.type) &&
    (event.actor.role !== 'service' || byAPerson(byId.get(event.causationId)));
  expect(ofType(events, ...CLOSINGS).filter((event) => !byAPerson(event))).toEqual([]);
}

export function noParCompletesWithAnyoneMissing(events) {
  for (const {
    id,
    data: { incident, parId },
  } of ofType(events, 'par.completed')) {
    const earlier = events.filter((event) => event.id < id && event.source === 'incident-command');
    const [due, present, maydays] = [new Map(), new Map(), new Map()];
    let [commander, started] = [undefined, false];
    for (const { type, data } of earlier) {
      if (type.startsWith('mayday.') && 'incident' in data && type !== 'mayday.requested') {
        maydays.set(data.maydayId, !ENDS.test(type) && data.incident?.id === incident.id);
      }
      if (data.incident?.id !== incident.id) continue;
      const unit = data.unit?.name;
      started ||= type === 'par.started' && data.parId === parId;
      if (type === 'command.established') commander = unit;
      if (['unit.assigned', 'unit.reassigned', 'par.crew-corrected'].includes(type))
        due.set(unit, data.crew);
      const isExcused = !started || (unit === commander && due.get(unit) === 1);
      if (
        (type === 'unit.released' && isExcused) ||
        (type === 'par.left' && present.get(unit) >= due.get(unit))
      )
        due.delete(unit);
      if (type === 'unit.released' && unit === commander) commander = undefined;
      if (data.parId === parId && 'present' in data)
        present.set(unit, data.present + data.elsewhere.length);
      const voids =
        type === 'mayday.declared'
          ? data.origin !== 'par'
          : /^(mayday.reopened|evacuation.(ordered|repeated))$/.test(type);
      if (voids || (type === 'mayday.updated' && 'formerIncident' in data)) present.clear();
    }
    const missing = [...due].filter(
      ([unit, crew]) =>
        !(present.get(unit) >= (crew ?? Infinity)) && !(unit === commander && crew === 1),
    );
    expect({ missing, openMayday: [...maydays.values()].includes(true) }).toEqual({
      missing: [],
      openMayday: false,
    });
  }
}

export function everyDistressHasItsOneRequest(events) {
  for (const distress of ofType(events, 'distress.declared')) {
    const answers = ofType(events, 'law.requested', 'law.joined').filter(
      (it) => it.causationId === distress.id,
    );
    expect(answers.map(({ data }) => data.activationId)).toEqual([distress.data.activationId]);
  }
  const unitOf = new Map();
  for (const { type, stream, data } of events) {
    if (type === 'law.requested' && data.unit)
      expect([...unitOf.values()]).not.toContain(data.unit.name);
    if (type === 'law.requested' || type === 'law.updated') unitOf.set(stream, data.unit?.name);
    if (ENDS.test(type)) unitOf.delete(stream);
  }
}

export function aRestrictionStandsExactlyWhileItHasAReason(events) {
  const [reasons, standing] = [new Map(), new Set()];
  for (const { type, stream, data } of events) {
    const channel = data.channel?.name;
    const isOrder = ['order', 'emergency-traffic'].includes(data.reason?.kind);
    if (type === 'restriction.requested') reasons.set(`${stream} ${channel}`, channel);
    if (type === 'channel.reason-added' && isOrder)
      reasons.set(`${data.reason.kind} ${data.reason.id} ${channel}`, channel);
    if (type === 'channel.reason-ended' && isOrder)
      reasons.delete(`${data.reason.kind} ${data.reason.id} ${channel}`);
    if (ENDS.test(type))
      for (const key of reasons.keys()) if (key.startsWith(stream)) reasons.delete(key);
    if (type === 'channel.restricted' || type === 'channel.released') {
      expect([channel, standing.has(channel)]).toEqual([channel, type === 'channel.released']);
      standing[type === 'channel.restricted' ? 'add' : 'delete'](channel);
    }
  }
  expect([...standing].sort()).toEqual([...new Set(reasons.values())].sort());
  const open = [...openAfter(events).keys()].filter((stream) =>
    /^(mayday|evacuation)/.test(stream),
  );
  expect(
    open.filter((stream) => ![...reasons.keys()].some((key) => key.startsWith(stream))),
  ).toEqual([]);
}

/** No activation waits on a Mayday that is over or is another unit's, and only a person gives one a second radio. */
export function activationsAndMaydaysAgree(events) {
  const open = openAfter(events);
  const waitsOn = new Map();
  for (const { type, stream, data } of events) {
    if (type === 'activation.joined-mayday') waitsOn.set(stream, `mayday/${data.maydayId}`);
    if (type === 'activation.left-mayday' || type === 'activation.closed') waitsOn.delete(stream);
  }
  expect([...waitsOn].filter(([, mayday]) => !open.has(mayday))).toEqual([]);

  const unitOf = new Map(
    events
      .filter(
        ({ type, data }) => 'unit' in data && /^(activation|mayday)\.(?!requested)/.test(type),
      )
      .map(({ stream, data }) => [stream, data.unit?.name]),
  );
  const joins = ofType(events, 'activation.joined-mayday');
  for (const [activation, mayday] of waitsOn) {
    const units = [unitOf.get(activation), unitOf.get(mayday)].filter(Boolean);
    // A person may say that the member with this radio is of another unit.
    if (!joins.findLast(({ stream }) => stream === activation).data.raised)
      expect(new Set(units).size).toBeLessThan(2);
  }
  const unasked = joins.filter(({ data }) => !data.from).map(({ data }) => data.maydayId);
  expect(unasked).toEqual([...new Set(unasked)]);
}

/** A short count, or a PASS alarm that nobody reported on, is followed at once by enough open Maydays. */
export function everyMissingMemberHasAMayday(events) {
  for (const { type, data, correlationId, recordedAt } of ofType(
    events,
    'par.short',
    'pass.escalated',
  )) {
    const last = events.findLast(
      (it) => it.correlationId === correlationId && it.recordedAt === recordedAt,
    );
    const maydays = events.filter(
      ({ id, stream }) => id <= last.id && stream.startsWith('mayday/'),
    );
    const units = [...openAfter(maydays).keys()].map(
      (stream) =>
        maydays.findLast((it) => it.stream === stream && it.data.maydayId).data.unit?.name,
    );
    const missing = type === 'par.short' ? data.crew - data.present - data.elsewhere.length : 1;
    expect(units.filter((unit) => unit === data.unit.name).length).toBeGreaterThanOrEqual(missing);
  }
}

/** What the procedures ask for, worked out here from the emergencies and not from the rules' own requests. */
export function theAirIsHeldForEveryEmergency(events) {
  const changes = ofType(events, 'channel.restricted', 'channel.released');
  const isHeld = ({ name }) =>
    changes.findLast(({ data }) => data.channel.name === name)?.type === 'channel.restricted';
  const open = [...openAfter(events).keys()].map((stream) =>
    events.filter((it) => it.stream === stream),
  );
  const holding = open.filter((own) =>
    own.some(
      ({ type, data }) =>
        type === 'mayday.declared' ||
        (type === 'distress.declared' && /augusta|san-luis/.test(data.pack.name)),
    ),
  );
  for (const own of holding) {
    const { channel } = ofType(
      own,
      'mayday.declared',
      'mayday.updated',
      'activation.opened',
      'activation.moved',
    ).at(-1).data;
    expect([channel.name, isHeld(channel)]).toEqual([channel.name, true]);
  }
  const ecc = 'prince-georges';
  const ordered = events.findLast(
    ({ type, data }) =>
      type.startsWith('condition.reason') && data.ecc === ecc && data.reason.kind === 'order',
  );
  const hasReason =
    ordered?.type === 'condition.reason-added' ||
    open.some(([{ type, data }]) => type === 'mayday.declared' && data.ecc === ecc);
  const condition =
    events.findLast(({ type, data }) => type === 'condition.changed' && data.ecc === ecc)?.data
      .condition ?? 1;
  expect(condition).toBe(hasReason ? 2 : 1);
}

export async function replayingGivesTheSameState(_, { engines }, exercise) {
  for (const { store, projector } of engines) {
    const dump = () =>
      Promise.all(
        projector.models.map(({ table, acrossRealms }) =>
          store.find(table, acrossRealms ? '' : exercise, {}),
        ),
      );
    const [before, head] = [JSON.stringify(await dump()), await store.head()];
    await store.rebuild(projector);
    const after = JSON.stringify(await dump());
    // The same text is the quick case; otherwise only the order of keys may differ.
    if (after !== before) expect(JSON.parse(after)).toEqual(JSON.parse(before));
    expect(await store.head()).toEqual(head);
  }
}
