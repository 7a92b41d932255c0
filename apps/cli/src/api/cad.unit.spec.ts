import fc from 'fast-check';
import { routes } from '#libs/contracts';
import { at, civic, codesOf, eido, namesOn, pidf, withCad } from '../testing/eidos';
import { failure } from '../testing/region';

const positionsIn = ({ locationComponent }) =>
  locationComponent.slice(1).map((it) => it.locationDescriptionText);

describe('an incident from CAD', () => {
  it('opens with its number, kind, address, channel and units', async () => {
    const { say, admin } = await withCad();
    const units = { 'Engine 101': 'Dispatched', 'Engine 410': 'EnRoute', 'Medic 102': 'Cleared' };
    const answer = await say(0, { number: 'F26-1', channel: '1-Bravo', units });
    expect(answer.incident).toMatchObject({
      number: 'F26-1',
      kind: 'fire',
      location: '1 High Street',
      channel: { name: '1-Bravo' },
      units: [{ unit: { name: 'Engine 101' }, crew: 4 }, { unit: { jurisdiction: 'fairfax' } }],
    });
    expect(codesOf(answer)).toEqual(['unit-borrowed']);
    const { items } = await admin.call(routes.getTimeline, { id: answer.incident.id });
    expect(items).toContainEqual(
      expect.objectContaining({ type: 'unit.status-reported', secondary: ['EnRoute'] }),
    );
    expect(items.map(({ type }) => type)).not.toContain('cad.heard');
  });

  it('opens on the dispatch channel as `other` when CAD says no more, and warns once', async () => {
    const { say } = await withCad();
    const answer = await say(0, { type: 'ZZ9' });
    expect(answer.incident).toMatchObject({ kind: 'other', channel: { name: '1-Alpha' } });
    expect(codesOf(answer)).toEqual(['no-channel', 'unknown-type']);
    expect(codesOf(await say(1, { type: 'ZZ9', address: '2 Low Road' }))).toEqual([]);
  });

  it('is a fire in every service once CAD upgrades it, and stays one under an unknown type', async () => {
    const { say, press, admin } = await withCad();
    const units = { 'Engine 1412': 'OnScene' };
    await say(0, { type: 'SICK', units }, 'north-comm');
    await say(1, { type: 'FSTRU', units }, 'north-comm');
    expect((await say(2, { type: 'ZZ9', units }, 'north-comm')).incident.kind).toBe('fire');
    const id = await press(314121, 'NC 1-A');
    expect((await admin.call(routes.getTimeline, { id })).items).toContainEqual(
      expect.objectContaining({ procedure: 'fire-without-command' }),
    );
  });

  it('tells the supervisor when CAD types it as a Mayday', async () => {
    const { say, list } = await withCad();
    await say(0);
    expect((await say(1, { type: 'MAYDAY' })).incident.kind).toBe('fire');
    expect(await list(routes.listTasks, { role: 'supervisor', status: 'open' })).toMatchObject([
      { say: expect.stringContaining('responder in trouble') },
    ]);
  });

  it('is the one that a person opened under the same number, but never another CAD incident', async () => {
    const { say, admin } = await withCad();
    const input = { ecc: 'arlington', number: 'F1', kind: 'fire', channel: '1-Delta' };
    const { id } = await admin.call(routes.openIncident, {
      input: { ...input, location: 'High St', units: ['Engine 105'] },
    });
    const answer = await say(1, { number: 'f1', units: { 'Engine 101': 'EnRoute' } });
    expect(answer.incident).toMatchObject({ id, channel: { name: '1-Delta' } });
    expect(namesOn(answer.incident)).toEqual(['Engine 105', 'Engine 101']);
    expect(answer.unmentioned).toMatchObject([{ name: 'Engine 105' }]);
    expect((await say(2, { id: 'second', number: 'F1' })).incident.number).toMatch(/^F1-\w{6}$/);
  });

  it('carries on as a new incident when CAD reopens it', async () => {
    const { say, send, incident } = await withCad();
    const details = { number: 'F1', units: { 'Engine 101': 'OnScene' } };
    const { id } = (await say(0, { ...details, channel: '1-Bravo' })).incident;
    await say(10, { ...details, status: 'Closed' });
    expect((await send(eido(5, details))).incident).toMatchObject({ id, closedAt: at(10) });
    const again = await say(20, { ...details, status: 'ReOpened' });
    expect(again.incident).toMatchObject({ number: 'F1', channel: { name: '1-Bravo' } });
    expect([namesOn(again.incident), codesOf(again)]).toEqual([['Engine 101'], ['reopened']]);
    expect((await incident(id)).closedAt).toBe(at(10));
  });

  it('stays closed once a person has closed it, until CAD sends another unit', async () => {
    const { say, admin } = await withCad();
    const { id } = (await say(0, { units: { 'Engine 101': 'EnRoute' } })).incident;
    await admin.call(routes.closeIncident, { id });
    expect((await say(5, { units: { 'Engine 101': 'OnScene' } })).incident.id).toBe(id);
    const { incident } = await say(9, { units: { 'Engine 105': 'Dispatched' } });
    expect([incident.closedAt, namesOn(incident)]).toEqual([null, ['Engine 105']]);
  });
});

describe('repeated and late documents', () => {
  it('record nothing', async () => {
    const { say, send, events } = await withCad();
    await say(10, { units: { 'Engine 101': 'Cleared' } });
    const before = await events();
    expect((await say(10, { units: { 'Engine 101': 'Cleared' } })).news).toBe(false);
    const late = eido(5, { address: 'Old', type: 'SICK', units: { 'Engine 101': 'EnRoute' } });
    expect((await send(late)).news).toBe(false);
    expect(await events()).toEqual(before);
  });

  it('are judged component by component', async () => {
    const { say, send } = await withCad();
    await say(10, { units: { 'Engine 101': 'Cleared' } });
    await send(eido(5, { address: 'Old', units: { 'Engine 105': 'EnRoute' } }));
    const stale = { 'Engine 101': { status: 'OnScene', seconds: 3 } };
    const { incident } = await say(20, { incidentSeconds: 2, address: 'Older', units: stale });
    expect([incident.location, namesOn(incident)]).toEqual(['1 High Street', ['Engine 105']]);
  });

  it('follow arrival within one second, and are still known when repeated', async () => {
    const { say } = await withCad();
    await say(0, { address: 'A' });
    await say(0, { address: 'B' });
    expect((await say(0, { address: 'A' })).incident.location).toBe('B');
  });

  it('are not shut out by one from a clock that was wrong', async () => {
    const { say, send } = await withCad();
    expect(codesOf(await send(eido(9_000_000)))).toContain('cad-clock-ahead');
    await say(5, { address: 'Right' });
    expect((await send(eido(9_000_000))).incident.location).toBe('Right');
  });

  it('never undo what a person did', async () => {
    const { say, send, until, admin } = await withCad();
    const units = { 'Engine 101': 'EnRoute' };
    const { id } = (await say(0, { channel: '1-Bravo', units })).incident;
    await until(10);
    await admin.call(routes.relocateIncident, { id, input: { location: 'Rear alley' } });
    await admin.call(routes.moveIncident, { id, input: { channel: '1-Delta' } });
    await admin.call(routes.releaseUnit, { id, input: { unit: 'Engine 101' } });
    await admin.call(routes.assignUnit, { id, input: { unit: 'Engine 105' } });
    await say(20, { channel: '1-Bravo', units });
    const late = await send(eido(5, { units: { 'Engine 105': 'Cleared' } }));
    expect(late.incident).toMatchObject({ location: 'Rear alley', channel: { name: '1-Delta' } });
    expect([namesOn(late.incident), codesOf(late)]).toEqual([['Engine 105'], ['cad-overruled']]);
  });

  it('leave the same incidents in any order', async () => {
    const [one, two, three] = ['Engine 101', 'Engine 105', 'Medic 102'];
    const story = [
      eido(0, { number: 'A', type: 'FSMOKE', units: { [one]: 'Dispatched' } }),
      eido(10, { number: 'A', address: '3 High Street', units: { [two]: 'EnRoute' } }),
      eido(20, { id: 'b', number: 'B', type: 'SICK', units: { [one]: 'Dispatched' } }),
      eido(30, { id: 'c', number: 'C', units: { [three]: 'OnScene' } }),
      eido(40, { id: 'c', number: 'C', status: 'Closed', units: { [three]: 'Cleared' } }),
      eido(50, { id: 'b', number: 'B', type: 'ALRCO', units: { [three]: 'EnRoute' } }),
      eido(60, { number: 'A', address: '5 High Street', units: { [two]: 'Cleared' } }),
      eido(70, { number: 'A', address: '5 High Street', units: { [one]: 'OnScene' } }),
    ];
    const orders = fc.shuffledSubarray([...story.keys(), ...story.keys()], {
      minLength: story.length * 2,
    });
    const check = async (order) => {
      const { send, until, list } = await withCad();
      await until(100);
      for (const index of order) await send(story[index]);
      const open = await list(routes.listIncidents, { status: 'open' });
      expect(open.map((it) => [it.number, it.kind, it.location, namesOn(it)]).sort()).toEqual([
        ['A', 'fire', '5 High Street', [one]],
        ['B', 'hazmat', '1 High Street', [three]],
      ]);
    };
    await fc.assert(fc.asyncProperty(orders, check), { seed: 4, numRuns: 40 });
  });
});

describe('positions', () => {
  it('follow the latest, and become the address on arrival', async () => {
    const { say, send, exported, until } = await withCad();
    const moving = (position) => ({ units: { 'Engine 101': { status: 'EnRoute', position } } });
    await until(30);
    const { id } = (await send(eido(0, moving('Station')))).incident;
    await send(eido(20, moving('Bridge')));
    await send(eido(10, moving('Corner')));
    expect(positionsIn(await exported(id))).toEqual(['Bridge']);
    await say(40, { units: { 'Engine 101': 'OnScene' } });
    expect(positionsIn(await exported(id))).toEqual(['1 High Street']);
  });

  it('are taken outside any incident, and open none', async () => {
    const { say, list, admin } = await withCad();
    await say(0, { id: '0', units: { 'Medic 102': { status: 'Cleared', position: 'Market' } } });
    await admin.call(routes.reportDistressCall, { input: { unit: 'Medic 102' } });
    expect(await list(routes.listIncidents)).toEqual([]);
    expect(await list(routes.listLawRequests)).toMatchObject([{ location: { text: 'Market' } }]);
  });
});

describe("another jurisdiction's CAD", () => {
  it('cannot post for this ECC, nor read its incidents', async () => {
    const { say, as } = await withCad();
    const { id } = (await say(0)).incident;
    const theirs = as('cad', 'fairfax');
    const post = (api) => api.call(routes.takeEido, { id: 'arlington', input: eido(1) });
    await expect(post(theirs)).rejects.toMatchObject(failure(403));
    await expect(post(as('feed', 'arlington'))).rejects.toMatchObject(failure(403));
    await expect(theirs.call(routes.getIncidentEido, { id })).rejects.toMatchObject(failure(404));
  });

  it('cannot close the incident, or take or move its units, under the same identifier', async () => {
    const { say, incident, exported, until } = await withCad();
    const ours = (await say(0, { units: { 'Engine 410': 'OnScene' } })).incident;
    const units = { 'Engine 410': { status: 'Dispatched', position: 'Far away' } };
    const theirs = await say(5, { units }, 'alexandria');
    expect(theirs.waiting).toMatchObject([{ to: 'assign', unit: { name: 'Engine 410' } }]);
    await say(6, { id: 'second', number: ours.number, status: 'Closed' }, 'alexandria');
    expect(await incident(ours.id)).toEqual(ours);
    expect(positionsIn(await exported(ours.id))).toEqual(['1 High Street']);

    await say(7, { units: { 'Engine 410': 'Cleared' } });
    await until(30);
    expect(namesOn(await incident(theirs.incident.id))).toEqual(['Engine 410']);
  });

  it("cannot reach an incident by the platform's own identifier for it", async () => {
    const { send, openIncident, exported, incident } = await withCad();
    const id = await openIncident('arlington', '1-Bravo', ['Engine 101']);
    const closing = { ...eido(0, { status: 'Closed' }), $id: (await exported(id)).$id };
    expect((await send(closing, 'fairfax')).incident).toBeNull();
    expect((await incident(id)).closedAt).toBeNull();
    expect((await send(closing)).incident).toMatchObject({ id, closedAt: at(0) });
  });
});

describe('a faulty document', () => {
  const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));
  const xml = (text) => (it) => (it.locationComponent[1].locationByValue = text);
  const pidfField = 'locationComponent[1].locationByValue';
  it.each([
    ['$id', (it) => delete it.$id],
    ['eidoVersion', (it) => (it.eidoVersion = '2.0')],
    ['lastUpdateTimeStamp', (it) => (it.lastUpdateTimeStamp = '2026-01-01T12:00:00')],
    ['incidentComponent', (it) => (it.incidentComponent = [])],
    [
      'emergencyResourceComponent[0].primaryUnitStatusRegistryText',
      (it) => (it.emergencyResourceComponent[0].primaryUnitStatusRegistryText = 7),
    ],
    [
      'emergencyResourceComponent',
      (it) => (it.emergencyResourceComponent = Array(201).fill(it.emergencyResourceComponent[0])),
    ],
    ['personComponent', (it) => (it.personComponent = nested(32))],
    [pidfField, xml('<presence>')],
    [pidfField, xml(`<!DOCTYPE a [<!ENTITY b "c">]>${pidf('')}`)],
    [pidfField, xml(pidf('<a>'.repeat(40) + '</a>'.repeat(40)))],
    [pidfField, xml(pidf('<Point><pos>138.9 -77.1</pos></Point>'))],
    [pidfField, xml(pidf(civic({ LOC: 'x'.repeat(70_000) })))],
  ])('is refused for its %s, and changes nothing', async (field, spoil) => {
    const { send, events } = await withCad();
    const before = await events();
    const document = eido(0, { units: { 'Engine 101': { status: 'EnRoute', position: 'Here' } } });
    spoil(document);
    await expect(send(document)).rejects.toMatchObject({
      details: { status: 400, errors: [{ field }] },
    });
    expect(await events()).toEqual(before);
  });

  it.each(['2026-01-01 07:00:00.1234567-0500', '9999-12-31T23:59:59-05:00'])(
    'is not one dated %s',
    async (lastUpdateTimeStamp) => {
      const { send } = await withCad();
      expect((await send({ ...eido(0), lastUpdateTimeStamp })).news).toBe(true);
    },
  );

  it('is taken with a warning if only its encoding was wrong', async () => {
    const { say } = await withCad();
    expect(codesOf(await say(0, { address: '1 Pe\uFFFDa Street' }))).toContain('not-utf-8');
  });

  it('is not one with nulls, unknown members, or nesting just within the limit', async () => {
    const { send } = await withCad();
    const document = { ...eido(0), notesComponent: null, vendor: nested(31) };
    expect((await send(document)).incident.location).toBe('1 High Street');
  });
});
