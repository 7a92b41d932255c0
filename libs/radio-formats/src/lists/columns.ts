import type { ListKind } from '#libs/contracts';
import { looksHex, looksLikeId } from './ids';
import type { Base } from './list';

/** Where each thing is in a row, counting from 0. */
export interface Columns {
  id: number;
  /** The first of them that is not blank names the row. */
  names: number[];
  base?: Base;
  unit?: number;
  person?: number;
  station?: number;
  assignedTo?: number;
  home?: number;
  part?: number;
  /** When an alias was heard on air. */
  heardAt?: number;
  /** Headings that were chosen for want of better. */
  guessed?: number[];
}

const words = (list: string) => list.split(' ');
const RADIO = words(
  'radioid rid radio radionumber radiono subscriberid subscriber suid issi lid logicalid individualid p25id p25radioid p25unitid trunkingid trunkedid nxdnid mdc1200id dmrid mdcid mdc uid unitid srcaddr src sourceid source',
);
const TALKGROUP = words('talkgroupid tgid talkgroup tg talkgroupnumber tgnumber groupid gid');
const ANY_ID = words('decimal dec id callid');
const LAST_RESORT = words('hex hexadecimal number unitnumber unit group channel address');

/** Headings, likeliest first. A list of one kind may be imported as the other. */
const ID_HEADINGS: Record<ListKind, string[]> = {
  radios: [...RADIO, ...ANY_ID, ...TALKGROUP, ...LAST_RESORT],
  channels: [...TALKGROUP, ...ANY_ID, ...RADIO, ...LAST_RESORT],
};
const ALIASES = words(
  'alphatag alpha alias radioalias unitalias subscriberalias talkgroupalias tgalias callalias aliasname',
);
const NAMES = words(
  'callsign name radioname talkgroupname tgname tgidname channelname displayname contactname label unitlabel unittag talkgrouptag tgtag',
);
const DESCRIPTIONS = words('description desc tag');
/** "Model Name" and "Alias Updated" are about something other than what a radio is called. */
const OF_ANOTHER_THING =
  /model|agency|department|system|site|zone|category|file|template|codeplug|vendor|manufacturer|station|jurisdiction|first|list|date|^unitname$/;
const LAST_RESORT_NAMES = words('channel talkgroup user');
const RADIO_DETAILS = {
  unit: words('unit unitname apparatus unitid unitnumber'),
  person: words('person member'),
  station: words('station'),
  assignedTo: words('assignedto holder personorstation'),
};
const HOME = words('home homejurisdiction jurisdiction ecc homeecc');

const plain = (heading: string) => heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
const BASE_WORD =
  /^(?:hex(?:adecimal)?|dec(?:imal)?)(?=.)|(?<=.)(?:hex(?:adecimal)?|dec(?:imal)?)$/;

/** The columns that a row names, if it is a header. It may name no column for names. */
export function columnsByHeader(cells: string[], kind: ListKind): Columns | undefined {
  if (/^\d+$/.test(cells[0] ?? '')) return undefined;
  const headings = cells.map(plain);
  const stems = headings.map((it) =>
    LAST_RESORT.includes(it) || ANY_ID.includes(it) ? it : it.replace(BASE_WORD, ''),
  );
  const isHex = (index: number) => headings[index]?.includes('hex') ?? false;
  // Spreadsheets ruin hexadecimal columns, so one is used only when there is no other.
  const candidates = ID_HEADINGS[kind]
    .flatMap((wanted) => stems.flatMap((stem, index) => (stem === wanted ? [index] : [])))
    .filter((index, _, all) => !isHex(index) || !all.some((it) => headings[it]?.includes('dec')));
  const id =
    candidates.find((index) => !isHex(index) && stems[index] === stems[candidates[0] ?? 0]) ??
    candidates[0];
  if (id === undefined) return undefined;

  const all = (wanted: string[]) =>
    wanted.map((it) => headings.indexOf(it)).filter((index) => index >= 0 && index !== id);
  const details = Object.entries(kind === 'radios' ? RADIO_DETAILS : {}).map(
    ([detail, wanted]): [string, number | undefined] => [detail, all(wanted)[0]],
  );
  const base = isHex(id) ? 'hex' : headings[id]?.includes('dec') ? 'decimal' : undefined;
  const containing = (word: string) =>
    headings.flatMap((it, index) =>
      index !== id && it.includes(word) && !OF_ANOTHER_THING.test(it) ? [index] : [],
    );
  const named = [
    ...new Set([
      ...all(ALIASES),
      ...containing('alias'),
      ...all(NAMES),
      ...containing('label'),
      ...containing('name'),
      ...all(DESCRIPTIONS),
    ]),
  ];
  // Beside a name, RadioReference's Tag is a kind of service, which names nothing.
  const names = named.filter((index, place) => place === 0 || headings[index] !== 'tag');
  if (names.length === 0) names.push(...all(LAST_RESORT_NAMES));
  const isIdInDoubt = headings[id] === 'id' && cells.some((it) => /[^a-z]id$/i.test(it));
  const guessed = [
    ...(isIdInDoubt ? [id] : []),
    ...named.slice(0, 1).filter((it) => !all([...ALIASES, ...NAMES, ...DESCRIPTIONS]).includes(it)),
  ];
  return { id, names, base, guessed, home: all(HOME)[0], ...Object.fromEntries(details) };
}

const isMode = (cell = '') => /^[ADMT] ?(e|enc)?$/i.test(cell);
const isOverride = (cell = '') => /^[a-z][a-z/ ]*$/i.test(cell);
const isTimestamp = (cell = '') => /^\d{4}\/\d\d\/\d\d\s/.test(cell);

export interface Shape {
  format?: string;
  columns: Columns;
}

/** The columns of a table with no header, from a sample of its rows, or why they cannot be told. */
export function columnsByShape(sample: string[][], base: Base | undefined): Shape | string {
  const rows = sample.filter((cells) => cells.filter(Boolean).length > 1);
  const numbered = rows.filter((cells) => cells.some((it) => looksLikeId(it) || looksHex(it)));
  const most = (test: (cells: string[]) => boolean) =>
    numbered.length > 0 && numbered.filter(test).length * 2 >= numbered.length;
  const indexes = [...Array(Math.max(0, ...rows.map((cells) => cells.length))).keys()];

  const timed = [7, 6].find((at) => most((it) => isTimestamp(it[at]) && isOverride(it[at - 2])));
  if (timed) {
    // A radio with no alias of its own may have the one that it sends over the air.
    const names = timed === 7 ? [8, 9] : [7];
    return { format: 'DSDPlus', columns: { id: timed - 4, names, base: 'decimal', part: 1 } };
  }

  const [first = 0, ...rest] = indexes.filter((at) => rows.some((cells) => cells[at]));
  const isNumeric = (at: number) => most((cells) => looksLikeId(cells[at]));
  const isHexFirst =
    most((cells) => looksHex(cells[first]) || looksLikeId(cells[first])) &&
    (base === 'hex' || !isNumeric(first + 1));
  const id = isHexFirst ? first : [first, ...rest].find(isNumeric);
  if (id === undefined) return 'has no column of IDs with a column of names';

  if (id === 0 && most((cells) => /^1\d{9}$/.test(cells[3] ?? '') && !looksLikeId(cells[2]))) {
    return {
      format: 'trunk-recorder aliases heard on air',
      columns: { id, names: [1], heardAt: 3 },
    };
  }

  const mode = [id + 2, id + 3].find((at) => most((it) => it.length > id + 3 && isMode(it[at])));
  if (mode && most((cells) => /^([\da-f]*|[\d.,]+e\+\d+)$/i.test(cells[id + 1] ?? ''))) {
    const names = [mode === id + 2 ? id + 3 : id + 2, id + 4];
    return { format: 'trunk-recorder talkgroups', columns: { id, names, base: 'decimal' } };
  }

  const isHexOfId = (at: number) =>
    most((it) => looksHex(it[at]) && [1, 16].includes(Number(it[id]) / parseInt(it[at] ?? '', 16)));
  const others = [first, ...rest].filter((at) => at !== id);
  const useful = others.filter((at) => !isHexOfId(at) && !most((cells) => isMode(cells[at])));
  const [name, ...later] = useful.some((at) => !isNumeric(at)) ? useful : others;
  if (name === undefined || (name > id + 1 && isNumeric(name))) return 'has IDs but no names';
  if (isNumeric(name) && later.some((at) => most((it) => !!it[at] && !looksLikeId(it[at])))) {
    return `has numbers in columns ${id + 1} and ${name + 1}, and either may be the ID`;
  }
  return { columns: { id, names: [name] } };
}
