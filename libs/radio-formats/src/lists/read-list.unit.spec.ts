import fc from 'fast-check';
import { findRepeats, readList, writeList } from './index';

const read = (file, options = {}) => readList(Buffer.from(file), { kind: 'radios', ...options });
const entries = async (file, options?) => (await read(file, options)).rows.map((it) => it.entry);
const TWO = [
  { id: '741234', name: 'Peña 1' },
  { id: '96', name: 'Medic 2' },
];
const CLEAN = 'Radio ID,Alias\n741234,Peña 1\n96,Medic 2\n';

it.each([
  ['a header', CLEAN],
  ['no header, and a byte-order mark', '\ufeff741234,Peña 1\r\n96,Medic 2'],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
  ['semicolons', 'sep=;\nID;Name\n741234,0;Peña 1\n96,00;Medic 2\n'],
  ['a title and blank rows', 'Radios, March 2026\n,\n\nName,RID\nPeña 1,741234\n,\nMedic 2,96'],
  ['a title and no header', 'Radios (2026)\n741234,Peña 1\n96,Medic 2'],
  ['padding', ' "ID" , "Name"\n 00741234 , "Peña 1" \n96.0,  Medic 2  '],
  ['number formats', 'ID,Name\n"741,234",Peña 1\n="0096",Medic 2'],
  ['comments', '# the "list\n741234\t"Peña 1"\t3\n#5\tOld\n96\tMedic 2\t4\n'],
  ['the name first', 'Peña 1,741234\nMedic 2,96'],
  ['a line break in a name', 'ID,Name\n741234,"Peña\n1"\n96,Medic 2'],
  ['a hex column alone', 'Radio ID (hex),Name\nB4F72,Peña 1\n0060,Medic 2'],
  ['a ruined hex column', 'HEX,DEC,Tag,Alpha Tag\n1E+5,741234,Fire,Peña 1\n60,96,EMS,Medic 2'],
  ['Mode first', '741234,1.00E+05,D,Peña 1,One,Fire,East,1\n96,6,DE,Medic 2,Two,EMS,East,1'],
  ['Mode second', '741234,b4f72,Peña 1,D,One,Fire,East\n96,060,,Te,Medic 2,EMS,East'],
  [
    'aliases heard on air',
    '741234,Peña 1,Moto,1760000000,bee00,3a1,12\n96,Medic 2,Moto,1760000001',
  ],
  [
    'DSDPlus radios',
    `; DSD+ radio records\n  ;;\nP25, BEE00.3A1, 12, 741234, 50, Normal, 1, 2025/03/04  9:15, *"Peña 1"
P25, BEE00.3A1, -2, 7, 50, Normal, 1, 2025/03/04  9:15, ""
P25, BEE00.3A1, -1, 96, 50, L/O, 1, 2025/03/04 19:15, "", "Medic 2", 0E36`,
  ],
  [
    'DSDPlus groups',
    'P25, 1.2, 741234, 50, Normal, 1, 2025/03/04 9:15, "Peña 1"\nP25, 1.2, 96, 50, High, 1, 0000/00/00  0:00, "Medic 2"',
  ],
])('reads a file with %s like a clean one', async (_, file) => {
  const { rows, faults } = await read(file);
  expect([rows.map((it) => it.entry), faults]).toEqual([TWO, []]);
});

it.each([
  ['7.41E+05,A', 'scientific notation'],
  ['741.234,A', 'thousands separator'],
  ['04A0,A', 'hex or decimal'],
  ['74x1,A', 'is not a decimal ID'],
  ['#REF!,A', 'is not a decimal ID'],
  ['5,#N/A', 'error #N/A for a name'],
  ['n/a,A', 'is not a decimal ID'],
  ['-1,A', 'is not a decimal ID'],
  [',A,B', 'has no ID'],
  ['5,"A', 'quote that is not closed'],
  ['9-5,A', 'lower ID to the higher'],
  ['(7)\\1,A', 'not an RE2 pattern'],
  ['7(\\d),A $2', 'no group for the $2'],
  ['\\d{999},A', 'repeats too much'],
])('names the row of %s, and reads on', async (bad, why) => {
  const { rows, faults } = await read(`${bad}\n741234,"Peña 1"\n96,Medic 2`);
  expect(rows.map((it) => it.entry)).toEqual(TWO);
  expect(faults).toEqual([{ row: 1, message: expect.stringContaining(why) }]);
});

it('reads every ID as hex once told to, but not a column that says it is decimal', async () => {
  const ids = async (file) => (await entries(file, { base: 'hex' })).map((it) => it.id);
  expect((await read('0410,A\n04A0,B')).base).toBe('doubtful');
  expect(await ids('0410,A\n1E05,B')).toEqual(['1040', '7685']);
  expect(await ids('Decimal,Name\n0410,A')).toEqual(['410']);
});

it.each([
  [Buffer.from(CLEAN, 'latin1'), 'Windows-1252: row 2 reads "Peña 1"'],
  ['ID,Name\n1,A\n2,Roe, Jo', 'in rows 3'],
  ['Our radios\n1,A', 'row 1 was taken for a heading'],
  ['1,A\n2,', 'no name were passed over (1): 2'],
])('says what it assumed or passed over (%#)', async (file, note) => {
  expect((await read(file)).notes).toEqual([expect.stringContaining(note)]);
});

it('asks for a header when either of two columns could be the ID', () =>
  expect(read('1,741234,E410\n2,741235,E411')).rejects.toThrow('either may be the ID'));

it('reads unit, person or station, and home', async () => {
  const file =
    'Home,Station,Person,Unit,Alias,Radio\neast,4,,Engine 4,E4 OIC,1\n,,Lt Roe,,,2\n,Station 4,,,,3';
  expect(await entries(file)).toEqual([
    { id: '1', name: 'E4 OIC', unit: 'Engine 4', home: 'east' },
    { id: '2', name: 'Lt Roe', assignedTo: 'person' },
    { id: '3', name: 'Station 4', assignedTo: 'station' },
  ]);
});

it('finds an ID with two names, but not one that is merely repeated', async () => {
  const { conflicts } = await findRepeats((await read('1,A\n01,A\n2,B\n002,C')).rows);
  expect(conflicts).toEqual([{ row: 4, message: '2 is "C" here and "B" in row 3' }]);
});

it('reads back what it writes, with no cell that a spreadsheet would run', async () => {
  const name = fc
    .string({ unit: fc.constantFrom(...`=+-@'",;|#*/ é1A`), minLength: 1 })
    .filter((it) => it === it.trim());
  const target = fc.oneof(
    fc.nat(16_777_215).map((id) => ({ id: String(id) })),
    fc.constantFrom({ pattern: '7(\\d{1,2})' }, { range: [1, 12] }),
  );
  const entry = fc.tuple(target, fc.record({ name, unit: name }, { requiredKeys: ['name'] }));
  await fc.assert(
    fc.asyncProperty(fc.array(entry), async (parts) => {
      const written = parts.map(([a, b]) => ({ ...a, ...b }));
      const csv = await writeList('radios', written);
      expect(await entries(csv)).toEqual(written);
      expect(csv.replace(/"((?:[^"]|"")*)"/g, (_, it) => it[0])).not.toMatch(/[,;\n][=+\-@]/);
    }),
    { seed: 4, numRuns: 200 },
  );
});

it.each([
  ['rows', '1,A\n'.repeat(502_000), '500000 rows'],
  ['bytes', Buffer.alloc(33 << 20), '32 MB'],
  ['bad rows', `ID,Name\n${'x,A\n'.repeat(1001)}`, '1000 rows that cannot be read'],
])('refuses a file with too many %s', (_, file, why) => expect(read(file)).rejects.toThrow(why));

it.each([
  ['ID,P25 ID,Alias\n1,741234,E410', 'E410'],
  ['ID,Serial,LID,Alias\n1,48C,741234,E410', 'E410'],
  ['Radio ID,Description,Radio User Alias\n741234,Portable,E410', 'E410'],
  ['Radio ID,Model Name,Radio Label\n741234,APX,E410', 'E410'],
  ['Name,Radio ID\n#1 Engine,741234', '#1 Engine'],
  ['2026,Radio inventory\nRadio ID,Model,Alias\n741234,APX,E410', 'E410'],
  ['Radios,,\n2026,March,\nAlias,Radio ID\nE410,741234', 'E410'],
  ['Radio ID,Alias,Station\n741234,E410,11', 'E410'],
  ['741234,New,Moto,1760000900\n741234,Old,Moto,1760000000\n741234,Older', 'New'],
])('finds the one radio in %j', async (file, name) => {
  expect(await entries(file)).toEqual([{ id: '741234', name }]);
});

it.each([
  ['410,741234', 'column 1 was read as the ID'],
  ['ID,Name\n74-1234,E410', 'read as a range'],
  ['Name,RID\n# Old,5\nA,6', 'like a comment'],
  ['ID,Fleet ID,Name\n1,741234,A', '"ID" was read as the ID'],
])('says what is doubtful in %j', async (file, note) => {
  expect((await read(file)).notes).toEqual([expect.stringContaining(note)]);
});

it("takes DSDPlus's talker alias for a column, and not for the rest of a name", async () => {
  const start = 'P25, 1.2, 12, 7, 50, Normal, 1, 2025/03/04 9:15, "A"';
  expect((await read(`${start}\n${start}\n${start}, "B", 0E36`)).notes).toEqual([]);
});
