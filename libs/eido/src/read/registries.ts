import type { IncidentFacts } from '#libs/contracts';

export type Kind = IncidentFacts['kind'];

/** CADs differ in case and spacing: `EnRoute`, `En Route`, `ENROUTE`. */
const bare = (code: string): string => code.replace(/[^a-z0-9]/gi, '').toLowerCase();

const among = (codes: readonly string[]) => {
  const given = new Set(codes.map(bare));
  return (...wanted: string[]) => wanted.some((code) => given.has(bare(code)));
};

/** APCO's common incident types. Rescues count as fire, since a crew there can be trapped. */
const CODES: Record<Kind, string> = {
  fire: `ALRBOX ALRCO2 ALRF ALRHEAT ALRKPAD ALRPULL ALRWTR BLDCLPSE BRGCLPSE ENTRAP EXPLOS FAIRC
    FAPT FARSON FBRUSH FELEC FFUEL FMARINE FOTHER FSMOKE FSTRU FTRAILER FTRAIN FTRASH FTRUCK FUNK
    FVEH NCRMUAIDF RESCUE TRAINDRL XTRACATE XTRICATE`,
  hazmat: `ALRCO ALRGAS ALRNGAS ALRPROPN BIO CHEMICAL GASLEAK GASLEAKI GASLEAKO HAZMAT ODOR RADIAT`,
  ems: `ABDOM ACCIND ALLERGIC ALRDEFIB ALRMED ALS BACK BITE BLEEDING BLS BURN CARDIAC CHESPAIN CHOKE
    DIABETIC DROWN EDP ELEC EXPOSURE EYE FALL HEADACHE HEMRG MCI MVAINJY NCRCPRF OD PANDEMIC
    PERUNCON PREG RESP RESPARR SEIZURE SHOOT SICK STABBING STROKE SUICIDE SUICTHRT TRANSFER TRAUMA
    TRAUMAP`,
  other: `ASSAULT ASSIST CITASST DVA DVNA ELECHZD FIGHT FREPORT HAZ HLP1 MAYDAY MVA MVAHR MVAUNK
    NCRELEV NCRNONE SAR STDBY WATER WELFARE WIRES`,
};

const KIND_OF_CODE = new Map(
  (Object.entries(CODES) as [Kind, string][]).flatMap(([kind, codes]) =>
    codes.split(/\s+/).map((code) => [bare(code), kind] as const),
  ),
);

/** What is written for an incident whose CAD gave no type. */
export const CODE_OF_KIND: Record<Kind, string> = {
  fire: 'FOTHER',
  hazmat: 'HAZMAT',
  ems: 'BLS',
  other: 'NCRNONE',
};

const KIND_OF_WORDS: [Kind, RegExp][] = [
  ['hazmat', /\bhaz ?mat\b|\bgas leak\b/i],
  ['fire', /\bfire\b|\bsmoke\b/i],
  ['ems', /\bems\b|\bmedical\b/i],
];

/** Undefined if neither the code nor the agency's own words for it say what kind it is. */
export const kindOf = (code: string, description: string): Kind | undefined =>
  KIND_OF_CODE.get(bare(code)) ??
  KIND_OF_WORDS.find(([, words]) => words.test(`${code} ${description}`))?.[0];

export const meansResponderInTrouble = (code: string): boolean => among([code])('MAYDAY', 'HLP1');

/** An incident that is said to be both closed and active stays open. */
export function isClosed(statuses: readonly string[]): boolean {
  const has = among(statuses);
  return has('Closed', 'Cancelled', 'Canceled') && !has('Active', 'ReOpened');
}

export const isOnScene = (statuses: readonly string[]): boolean => among(statuses)('OnScene');

/** A unit that is listed is on the incident, and in its roll calls, unless it has plainly left. */
export function hasLeft(statuses: readonly string[]): boolean {
  const has = among(statuses);
  if (has('OnScene')) return false;
  if (has('Cleared', 'AssignmentCancelled')) return true;
  if (has('Assigned', 'Dispatched', 'Staging', 'PatientContact', 'Transporting')) return false;
  if (has('EnRoute', 'Arrived') && !has('Station', 'Post', 'CoveringAlternateArea')) return false;
  return has('Available', 'OffDuty', 'OutofService', 'BacktoAssignedArea');
}
