import { requestToEido } from './request-to-eido';

const at = '2026-01-01T12:00:00.000Z';
const request = {
  id: '00000000-0000-7000-8000-000000000001',
  ecc: 'east',
  jurisdiction: 'east',
  status: 'requested',
  unit: { name: 'Medic 1', jurisdiction: 'east' },
  radio: '1001',
  incident: { id: 'i1', number: 'F1' },
  location: { text: 'A & B <Mill>', asOf: at },
  priority: 'code-3',
  officers: 2,
  requestedAt: at,
};
const write = (changes = {}, context = {}) =>
  requestToEido({ ...request, ...changes }, { at, ...context });
const summaryOf = (document) => document.notesComponent[0].notesActionComments;

it('gives who, where and how urgent, with text kept as text', () => {
  expect(write()).toMatchObject({
    incidentComponent: {
      incidentTypeCommonRegistryText: 'MAYDAY',
      incidentPriorityInternalText: 'code-3',
    },
    emergencyResourceComponent: [{ emergencyResourceName: 'Medic 1' }],
    locationComponent: [{ locationByValue: expect.stringContaining('A &amp; B &lt;Mill&gt;') }, {}],
  });
  expect(summaryOf(write())).toMatch(/Medic 1.*&lt;Mill&gt;.*1001.*F1.*code-3.*Officers: 2/);
});

it('says what is not known', () => {
  const document = write({ unit: null, location: null });
  expect(summaryOf(document)).toContain('Unknown unit with radio 1001. Location UNKNOWN.');
  expect(document.locationComponent).toEqual([]);
});

it.each([
  ['cancelled', 'Cancelled'],
  ['secured', 'Closed'],
  ['merged', 'Active'],
])('keeps its ids when it is %s, which NENA calls %s', (status, common) => {
  const first = write();
  expect(write({ status, ecc: 'west' })).toMatchObject({
    $id: first.$id,
    incidentComponent: {
      $id: first.incidentComponent.$id,
      incidentStatusCommonRegistryText: [common],
    },
  });
});

it('marks an exercise', () => {
  expect(summaryOf(write({}, { exercise: true }))).toMatch(/^<p>EXERCISE/);
});
