import { type Jurisdiction, type PackRef, Problem } from '#libs/contracts';
import type { DocumentReader } from '#libs/event-store';
import { commonRules, type Pack, type PackDefinition } from '#libs/policy';
import { radioNumber } from '#libs/region';
import { jurisdictions, packs, systems } from './directory-copy';

/** Stands for the ECC until a region is loaded, so that even then an alarm is taken (rule C1). */
const NO_REGION = 'unassigned';

/** A version is a hash of the content, so it is safe to share between realms and services. */
const parsedPacks = new Map<string, Pack>();
const MAX_PARSED_PACKS = 200;

/** The common rules stand in for a pack that has not arrived, rather than stop a clock. */
export async function packAt(reader: DocumentReader, ref: PackRef | undefined): Promise<Pack> {
  if (!ref) return commonRules();
  const known = parsedPacks.get(ref.version);
  if (known) return known;
  const published = await reader.get(packs, ref.version);
  if (!published) return commonRules();
  const pack = { ...(JSON.parse(published.definition) as PackDefinition), ref };
  if (parsedPacks.size >= MAX_PARSED_PACKS) parsedPacks.clear();
  parsedPacks.set(ref.version, pack);
  return pack;
}

export const currentPack = async (reader: DocumentReader, ecc: string): Promise<Pack> =>
  packAt(reader, (await reader.get(jurisdictions, ecc))?.pack);

/** The first of the candidates that the region has, else the one that takes unplaced alarms. */
export async function firstEcc(
  reader: DocumentReader,
  ...candidates: (string | null | undefined)[]
): Promise<string> {
  for (const id of candidates) if (id && (await reader.get(jurisdictions, id))) return id;
  const fallback = (await reader.find(jurisdictions)).find((each) => each.isDefault);
  return fallback?.id ?? candidates.find((id) => id && /^[a-z0-9-]+$/.test(id)) ?? NO_REGION;
}

export async function mustBeEcc(reader: DocumentReader, field: string, id: string | undefined) {
  const found = id === undefined ? undefined : await reader.get(jurisdictions, id);
  if (found) return found;
  const why = id === undefined ? 'is required' : `"${id}" is not a jurisdiction of the region`;
  throw Problem.inField(field, why);
}

/** An ID with no alias still has a home if it lies in a jurisdiction's range (rule C3). */
export async function homesByRange(
  reader: DocumentReader,
  id: string,
  system: string | undefined,
): Promise<Jurisdiction[]> {
  const homes: Jurisdiction[] = [];
  for (const each of await reader.find(jurisdictions)) {
    if (!each.radioRange || each.radioSystem !== (system ?? each.radioSystem)) continue;
    const number = radioNumber(
      id,
      (await reader.get(systems, each.radioSystem))?.base ?? 'decimal',
    );
    const [from, to] = each.radioRange;
    if (number !== undefined && number >= from && number <= to) homes.push(each);
  }
  return homes;
}
