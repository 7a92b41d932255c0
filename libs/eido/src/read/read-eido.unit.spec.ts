import { pidfToText } from './pidf';
import { readEido } from './read-eido';
import { hasLeft, isClosed, kindOf } from './registries';

const civic = (inner) => `<ca:civicAddress>${inner}</ca:civicAddress>`;
const STREET = civic(
  '<ca:A1>VA</ca:A1><ca:A3>Eastville</ca:A3><ca:RD>Mill</ca:RD><ca:STS>Road</ca:STS><ca:PRD>N</ca:PRD><ca:HNO>7</ca:HNO><ca:FLR>2</ca:FLR>',
);
const POINT = '<gml:Point><gml:pos>38.5 -77.25</gml:pos></gml:Point>';

it.each([
  [STREET, '7 N Mill Road, floor 2, Eastville, VA'],
  [civic('<A6>Mill</A6><LOC><![CDATA[A & B]]> &lt;C&gt;</LOC>'), 'Mill, A & B <C>'],
  [POINT, '38.50000, -77.25000'],
  [
    POINT + STREET + civic('<RD>Other</RD>'),
    '7 N Mill Road, floor 2, Eastville, VA (38.50000, -77.25000)',
  ],
  ['<Circle><pos>1 2 30</pos><radius>24.2</radius></Circle>', '1.00000, 2.00000 within 25 m'],
  [
    '<Polygon><posList>1 2 3 4 5 6</posList></Polygon>',
    'an area with a corner at 1.00000, 2.00000',
  ],
  ['<Point><pos>0 0</pos></Point>', ''],
  ['<provided-by><RD>Not a place</RD></provided-by>', ''],
])('says the PIDF-LO %s as "%s"', (inner, text) => {
  expect(pidfToText(`\uFEFF <?xml version="1.0"?><presence>${inner}</presence>`)).toBe(text);
});

it.each([
  ['fstru', '', 'fire'],
  ['GASLEAK', '', 'hazmat'],
  ['CARDIAC', 'At the fire station', 'ems'],
  ['X1', 'Chimney fire', 'fire'],
  ['FALL', '', 'ems'],
  ['FIGHT', '', 'other'],
  ['FIREWRKS', 'Firearms', undefined],
  ['constructor', '', undefined],
])('reads the type %s (%s) as %s', (code, words, kind) => expect(kindOf(code, words)).toBe(kind));

it.each([
  [['Available'], true],
  [['Available', 'En Route', 'Station'], true],
  [['NotAvailable', 'Assigned', 'AssignmentCancelled'], true],
  [['NotAvailable', 'OutofService'], true],
  [['Available', 'OnScene'], false],
  [['Available', 'EnRoute'], false],
  [['NotAvailable', 'OutofService', 'Staging'], false],
  [['ConditionallyAvailable'], false],
  [['Something new'], false],
])('takes %j to mean that the unit has left: %s', (statuses, left) => {
  expect(hasLeft(statuses)).toBe(left);
});

it('closes an incident only on a status that is not contradicted', () => {
  const statuses = [['CLOSED'], ['Cancelled'], ['Closed', 'ReOpened'], ['StructureCleared']];
  expect(statuses.map(isClosed)).toEqual([true, true, false, false]);
});

describe("an incident's location", () => {
  const stamped = ($id) => ({ $id, lastUpdateTimeStamp: '2026-01-01T07:00:00.0-05:00' });
  const read = (locations, refs = []) => {
    const report = readEido({
      ...stamped('urn:emergency:uid:incidentid:a:cad.example'),
      incidentComponent: {
        ...stamped('incident'),
        incidentTypeCommonRegistryText: 'FSTRU',
        locationReference: refs.map(($ref) => ({ $ref })),
      },
      locationComponent: Object.entries(locations).map(([type, given]) => ({
        ...stamped(type),
        locationTypeDescriptionRegistryText: type,
        ...(typeof given === 'string' ? { locationDescriptionText: given } : given),
      })),
    });
    const location = report.statements.find(({ topic }) => topic === 'location');
    return [location?.value, report.callLocation, ...report.remarks.map((it) => it.message)];
  };

  it('is the current one, and never a staging area or a tower', () => {
    expect(read({ InitialIncident: 'Then', CurrentIncident: 'Now' })[0]).toBe('Now');
    expect(read({ Staging: 'Lot', Other: 'Mill' }, ['Staging', '#Other'])[0]).toBe('Mill');
    expect(read({ TowerLocation: 'Hill' }, ['TowerLocation'])).toEqual([undefined, undefined]);
  });

  it("keeps the caller's apart", () => {
    expect(read({ RoutingLocation: 'Hill', Caller: 'Porch' })).toEqual([undefined, 'Porch']);
  });

  it('is not known, with the reason, if it is elsewhere', () => {
    const byReference = { locationByReferenceUrl: 'https://location.invalid/1' };
    expect(read({ InitialIncident: 'Then', CurrentIncident: byReference }, ['gone'])).toEqual([
      undefined,
      undefined,
      'incidentComponent.locationReference[0] refers to a location that is not in the document',
      'locationComponent[1] is given only by reference, which is never fetched',
    ]);
  });
});
