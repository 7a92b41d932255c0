import { strToU8, unzipSync, zipSync } from 'fflate';
import writeXlsxFile from 'write-excel-file/node';
import { readList } from './index';

const read = (file, options = {}) => readList(Buffer.from(file), { kind: 'radios', ...options });
const entries = async (file, options?) => (await read(file, options)).rows.map((it) => it.entry);

describe('an SDRTrunk playlist', () => {
  const playlist = `<?xml version="1.0"?><playlist version="4">
    <alias name="E4 &amp; Co" list="East"><id type="priority" priority="1"/>
      <id type="radio" protocol="APCO25" value="741234"/><id type="talkgroup" protocol="MDC1200" value="1040"/></alias>
    <alias name="Portables" list="West"><id type="radioRange" min="7" max="9"/></alias>
    <alias name="Tac 4" list="East"><id type="talkgroup" protocol="APCO25" value="1201"/></alias>
    <stream name="x" password="secret"><id type="radio" value="5"/></stream></playlist>`;

  it('gives the aliases of the kind and the alias list asked for', async () => {
    expect(await entries(playlist)).toEqual([
      { id: '741234', name: 'E4 & Co' },
      { id: '1040', name: 'E4 & Co' },
      { range: [7, 9], name: 'Portables' },
    ]);
    expect(await entries(playlist, { part: 'west' })).toHaveLength(1);
    expect(await entries(playlist, { kind: 'channels' })).toEqual([{ id: '1201', name: 'Tac 4' }]);
    await expect(read(playlist, { part: 'North' })).rejects.toThrow('it has "East", "West"');
  });

  it.each([
    ['<!DOCTYPE playlist [<!ENTITY a "b">]><playlist>&a;</playlist>', 'DOCTYPE'],
    [`<playlist>${'<a>'.repeat(40)}`, 'deeper than the limit of 32'],
    [playlist.slice(0, 200), 'not well-formed'],
    ['<html></html>', 'not an SDRTrunk playlist'],
  ])('is refused when it is unsafe or broken (%#)', (xml, why) =>
    expect(read(xml)).rejects.toThrow(why),
  );
});

describe('a workbook', () => {
  const workbook = () =>
    writeXlsxFile([
      {
        sheet: 'Fire',
        data: [
          ['Our radios'],
          [],
          [null, 'Name', 'ID'],
          [null, 'Peña', 741234],
          [null, 410, '0096'],
        ],
      },
      { sheet: 'EMS', data: [[5, 'Medic 5']] },
    ]).toBuffer();

  it('gives its first sheet and says so, or the one asked for', async () => {
    expect(await read(await workbook())).toMatchObject({
      rows: [
        { row: 4, entry: { id: '741234', name: 'Peña' } },
        { row: 5, entry: { id: '96', name: '410' } },
      ],
      notes: [expect.stringContaining('only "Fire" was read')],
    });
    expect(await entries(await workbook(), { part: 'EMS' })).toEqual([
      { id: '5', name: 'Medic 5' },
    ]);
  });

  it('is refused when it unpacks to too much, even if it declares less', async () => {
    const parts = { 'xl/workbook.xml': new Uint8Array(129 << 20) };
    const zip = Buffer.from(zipSync(parts, { level: 1 }));
    await expect(read(zip)).rejects.toThrow('limit of 128 MB');
    for (const at of [22, zip.lastIndexOf('PK\x01\x02') + 24]) zip.writeUInt32LE(10, at);
    await expect(read(zip)).rejects.toThrow('limit of 128 MB');
  });

  it('is refused when cut short, or when a sheet defines entities', async () => {
    const whole = await workbook();
    await expect(read(whole.subarray(0, 900))).rejects.toThrow('damaged');
    const sheet = strToU8('<!DOCTYPE a [<!ENTITY b "c">]><a/>');
    const zip = zipSync({ ...unzipSync(whole), 'xl/worksheets/sheet1.xml': sheet });
    await expect(read(zip)).rejects.toThrow('DOCTYPE');
  });
});
