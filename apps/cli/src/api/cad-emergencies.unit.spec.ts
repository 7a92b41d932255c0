import { routes } from '#libs/contracts';
import { requestToEido } from '#libs/eido';
import { at, codesOf, namesOn, withCad } from '../testing/eidos';

const crews = (status) => ({ 'Engine 101': status, 'Engine 105': status });
const CLOSING = { status: 'Closed', units: crews({ status: 'Cleared', position: 'Station' }) };

async function atAFire() {
  const cad = await withCad();
  const { id } = (await cad.say(0, { channel: '1-Bravo', units: crews('OnScene') })).incident;
  const mayday = async (input = {}) =>
    (await cad.admin.call(routes.declareMayday, { input: { unit: 'Engine 101', ...input } }))
      .maydayId;
  const distress = async () =>
    (await cad.admin.call(routes.reportDistressCall, { input: { unit: 'Engine 101' } }))
      .activationId;
  const whereHelpGoes = async () => (await cad.list(routes.listLawRequests))[0].location.text;
  const resolve = (id) =>
    cad.admin.call(routes.resolveActivation, { id, input: { by: 'Lee', reason: 'Safe' } });
  return { ...cad, id, mayday, distress, whereHelpGoes, resolve };
}

describe('CAD closing an incident', () => {
  it('ends no emergency, keeps the crews, tells the supervisor, and closes after the last', async () => {
    const { say, id, admin, mayday, distress, resolve, until, incident, list } = await atAFire();
    const [activation, call] = [await distress(), await mayday({ unit: 'Engine 105' })];
    const answer = await say(5, CLOSING);
    expect(codesOf(answer)).toContain('closing-held');
    expect(answer.waiting.map(({ to }) => to)).toEqual(['close', 'release', 'release']);
    expect(await list(routes.listTasks, { role: 'supervisor', status: 'open' })).toContainEqual(
      expect.objectContaining({ say: expect.stringContaining('CAD has closed fire incident') }),
    );
    await resolve(activation);
    await until(60);
    expect(await incident(id)).toMatchObject({ closedAt: null, units: [{}, {}] });
    expect((await admin.call(routes.getMayday, { id: call })).status).toBe('open');

    await admin.call(routes.clearMayday, { id: call, input: { found: 'Engine 105' } });
    await until(80);
    expect(await incident(id)).toMatchObject({ closedAt: expect.any(String), units: [] });
    expect(await list(routes.listLawRequests)).toMatchObject([{ status: 'requested' }]);
  });

  it('does not slip in while a PASS alarm becomes a Mayday', async () => {
    const { say, id, admin, until, incident, list } = await atAFire();
    await admin.call(routes.reportPassAlarm, { id, input: { unit: 'Engine 101' } });
    await say(1, CLOSING);
    await until(300);
    expect(await list(routes.listMaydays)).toMatchObject([{ status: 'open', incident: { id } }]);
    expect((await incident(id)).closedAt).toBeNull();
  });

  it('does not end a PAR by clearing the units that have not answered', async () => {
    const { say, id, admin } = await atAFire();
    await admin.call(routes.startPar, { id });
    expect(namesOn((await say(1, { units: crews('Cleared') })).incident)).toHaveLength(2);
  });

  it('is forgotten if CAD reopens it meanwhile', async () => {
    const { say, id, distress, resolve, until, incident } = await atAFire();
    const activation = await distress();
    await say(5, CLOSING);
    expect((await say(6, { status: 'ReOpened', units: crews('OnScene') })).waiting).toEqual([]);
    await resolve(activation);
    await until(60);
    expect(await incident(id)).toMatchObject({ closedAt: null, units: [{}, {}] });
  });

  it('still happens after a rebuild, which records nothing', async () => {
    const { say, id, distress, resolve, until, incident, platform, events } = await atAFire();
    const activation = await distress();
    await say(5, CLOSING);
    const before = await events();
    for (const { store, projector } of platform.engines) await store.rebuild(projector);
    expect((await say(5, CLOSING)).news).toBe(false);
    expect(await events()).toEqual(before);
    await resolve(activation);
    await until(20);
    expect((await incident(id)).closedAt).toBe(at(20));
  });
});

describe('a unit in trouble', () => {
  const engine = (status, position) => ({ units: { 'Engine 101': { status, position } } });

  it('keeps its incident and location when CAD clears it and sends it on, until it is safe', async () => {
    const { say, id, distress, resolve, whereHelpGoes, until, incident } = await atAFire();
    const activation = await distress();
    const cleared = await say(5, engine('Cleared', 'Station'));
    expect(codesOf(cleared)).toEqual(['release-held', 'position-ignored']);
    const next = await say(6, {
      id: 'next',
      address: '9 Far Lane',
      ...engine('EnRoute', 'Bridge'),
    });
    await say(7, { id: '0', ...engine('EnRoute', 'Tunnel') });
    expect([await whereHelpGoes(), namesOn(next.incident)]).toEqual(['1 High Street', []]);

    await resolve(activation);
    await until(30);
    expect(namesOn(await incident(id))).toEqual(['Engine 105']);
    expect(namesOn(await incident(next.incident.id))).toEqual(['Engine 101']);
  });

  it('is followed by law enforcement while CAD still has it on the incident', async () => {
    const { say, distress, whereHelpGoes } = await atAFire();
    await distress();
    await say(5, engine('Transporting', 'Bridge'));
    expect(await whereHelpGoes()).toBe('Bridge');
    await say(6, { id: '0', ...engine('Transporting', 'Tunnel') });
    expect(await whereHelpGoes()).toBe('Tunnel');
  });

  it('is not moved from where a person found it by a position that CAD repeats', async () => {
    const { say, admin, distress, whereHelpGoes, until } = await atAFire();
    await say(1, engine('OnScene', 'Kerb'));
    await distress();
    await until(5);
    await admin.call(routes.reportPosition, { input: { unit: 'Engine 101', location: 'Cellar' } });
    await say(8, engine('OnScene', 'Kerb'));
    await say(9, engine('OnScene', undefined));
    expect(await whereHelpGoes()).toBe('Cellar');
  });
});

describe('an incident as an EIDO', () => {
  it("has CAD's identifier and words, its units and its open Maydays", async () => {
    const { id, mayday, exported, say } = await atAFire();
    await mayday({ member: 'Ortiz', report: { location: 'Floor 2 <rear>' } });
    await say(1, { units: { 'Engine 101': 'Cleared' } });
    expect(await exported(id)).toMatchObject({
      $id: 'urn:emergency:uid:incidentid:first:cad.example',
      incidentComponent: {
        incidentTypeCommonRegistryText: 'FSTRU',
        incidentStatusInternalText: ['mayday'],
      },
      emergencyResourceComponent: [
        { secondaryUnitStatusRegistryText: ['Assigned'], unitStatusInternal: ['mayday'] },
        { emergencyResourceName: 'Engine 105', secondaryUnitStatusRegistryText: ['OnScene'] },
      ],
      notesComponent: [
        { notesActionComments: expect.stringMatching(/Ortiz of Engine 101.*Floor 2 &lt;rear&gt;/) },
        { notesActionComments: '<p>Channel: 1-Bravo</p>' },
      ],
    });
  });

  it('is dated by its last change', async () => {
    const { id, mayday, exported, until } = await atAFire();
    await until(30);
    expect((await exported(id)).lastUpdateTimeStamp).toBe(at(0));
    await mayday();
    expect((await exported(id)).lastUpdateTimeStamp).toBe(at(30));
  });

  it.each(['fire', 'hazmat', 'ems', 'other'])(
    'changes nothing when sent back, and gives another installation the same %s incident',
    async (kind) => {
      const namesake = (region) => {
        region.units.Namesake = { name: 'Engine 101', home: 'fairfax', crew: 3 };
      };
      const { admin, send, exported } = await withCad(namesake);
      const units = ['Engine 101', 'fairfax/Engine 101', 'Visitor & <9>'];
      const input = { ecc: 'arlington', kind, location: 'A & B <Mill>', channel: '4-Alpha', units };
      const { warnings, ...opened } = await admin.call(routes.openIncident, { input });
      const document = await exported(opened.id);
      const echo = await send(document);
      expect([echo.incident, echo.warnings]).toEqual([opened, undefined]);
      const elsewhere = await (await withCad(namesake)).send(document);
      expect(elsewhere.incident).toEqual({ ...opened, id: expect.any(String) });
      expect(codesOf(elsewhere)).toEqual(['unit-borrowed', ...codesOf({ warnings })]);
    },
  );

  it('opens nothing when it is our own request for law enforcement, echoed', async () => {
    const { distress, list, send } = await atAFire();
    await distress();
    const [request] = await list(routes.listLawRequests);
    const answer = await send(requestToEido(request, { at: at(0) }));
    expect(answer).toMatchObject({ news: false, incident: null });
  });
});

describe("a unit that another ECC's CAD has assigned", () => {
  const medic = { units: { 'Medic 102': 'Dispatched' } };
  async function borrowed(units = medic.units) {
    const cad = await withCad();
    const theirs = await cad.say(0, { address: '9 Far Lane', units }, 'san-luis');
    const tasksOf = async (ecc) =>
      (await cad.list(routes.listTasks, { status: 'open' }, cad.as('dispatcher', ecc))).map(
        ({ action, say }) => `${action}: ${say}`,
      );
    return { ...cad, theirs, id: theirs.incident.id, tasksOf };
  }

  it('is taken with a warning, and its home is told once, however it was named', async () => {
    const units = { ...medic.units, 'arlington/Engine 101': 'Dispatched' };
    const { theirs, say, tasksOf } = await borrowed(units);
    expect(namesOn(theirs.incident)).toEqual(['Medic 102', 'Engine 101']);
    expect(codesOf(theirs).filter((code) => code === 'unit-borrowed')).toHaveLength(2);
    expect(codesOf(await say(1, { address: '9 Far Lane', units }, 'san-luis'))).toEqual([]);
    expect((await tasksOf('arlington')).sort()).toEqual([
      expect.stringMatching(/^notify: .*san-luis has assigned Engine 101/),
      expect.stringMatching(/^notify: .*san-luis has assigned Medic 102/),
    ]);
  });

  it('is taken back by its own CAD, and stays back, with its next alarm', async () => {
    const { say, id, admin, incident, tasksOf, until } = await borrowed();
    const ours = await say(5, medic);
    expect([ours.waiting, namesOn(await incident(id))]).toEqual([[], []]);
    expect(await tasksOf('san-luis')).toContainEqual(expect.stringContaining('Medic 102 back'));
    await say(6, { address: '9 Far Lane', ...medic }, 'san-luis');
    await until(60);
    const alarm = await admin.call(routes.reportAlarm, { input: { radio: '712021' } });
    expect(await admin.call(routes.getActivation, { id: alarm.activationId })).toMatchObject({
      incident: { id: ours.incident.id },
      location: { text: '1 High Street' },
    });
  });

  it('is not taken back while it is in trouble', async () => {
    const { say, id, admin, incident, until } = await borrowed();
    const { maydayId } = await admin.call(routes.declareMayday, { input: { unit: 'Medic 102' } });
    const ours = await say(5, medic);
    expect([ours.waiting, namesOn(await incident(id))]).toMatchObject([
      [{ to: 'assign' }],
      ['Medic 102'],
    ]);
    await admin.call(routes.clearMayday, { id: maydayId, input: { found: 'Medic 102' } });
    await until(25);
    expect(namesOn(await incident(id))).toEqual([]);
  });
});
