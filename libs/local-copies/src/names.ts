import {
  distinct,
  distinctNamed,
  keyOf,
  type Named,
  nameKey,
  nameOf,
  Problem,
} from '#libs/contracts';
import { type DocumentReader, type ReadModel, tagged } from '#libs/event-store';
import { incidentFacts, unlistedOn } from './incidents-copy';

type Listed = Named & { jurisdiction: string };

/** The jurisdictions that a name is likeliest to be from, likeliest first. */
type Near = readonly (string | null | undefined)[];

/** Those that a name may mean: `jurisdiction/name` means one, and a nearby one wins over others. */
export async function lookUp<Doc extends Listed>(
  reader: DocumentReader,
  model: ReadModel<Doc>,
  name: string,
  near: Near,
): Promise<Doc[]> {
  const all = await reader.find(model, { all: tagged({ name: nameKey(name) }) });
  if (all.length === 0 && name.includes('/')) {
    const qualified = await reader.get(model, nameKey(name));
    return qualified ? [qualified] : [];
  }
  const nearest = near.flatMap((id) => all.filter((each) => each.jurisdiction === id))[0];
  return nearest ? [nearest] : all;
}

/** Two ECCs may each have a "Medic 9" from outside the region, so such a name is its ECC's own. */
export async function unlisted(reader: DocumentReader, name: string, near: Near): Promise<Named> {
  const incidents = await reader.find(incidentFacts, { all: tagged({ unlisted: nameKey(name) }) });
  const inUse = distinctNamed(incidents.flatMap(unlistedOn)).filter(
    (it) => nameKey(it.name) === nameKey(name),
  );
  const eccs = distinct(near);
  const [nearest] = eccs.flatMap((ecc) => inUse.filter(({ namedBy }) => namedBy === ecc));
  const onlyOne = eccs.length === 0 && inUse.length === 1 ? inUse[0] : undefined;
  return nearest ?? onlyOne ?? { name, jurisdiction: null, namedBy: eccs[0] };
}

/** For a call for help: a name that the directory cannot settle is kept as it was given. */
export async function bestGuess<Doc extends Listed>(
  reader: DocumentReader,
  model: ReadModel<Doc>,
  name: string,
  near: Near,
) {
  const [found, ...others] = await lookUp(reader, model, name, near);
  return found && others.length === 0 ? nameOf(found) : unlisted(reader, name, near);
}

/** For anything else: an unlisted name is one from outside the region, but a doubtful one is an error. */
export async function identify<Doc extends Listed>(
  field: string,
  reader: DocumentReader,
  model: ReadModel<Doc>,
  name: string,
  near: Near,
) {
  const found = await lookUp(reader, model, name, near);
  if (found.length <= 1) return found[0] ? nameOf(found[0]) : unlisted(reader, name, near);
  const choices = found.map((each) => `"${each.jurisdiction}/${each.name}"`).join(' or ');
  throw Problem.inField(field, `more than one jurisdiction has that name; say ${choices}`);
}

/** The one unit of that name among those at hand, which is meant before any other jurisdiction's. */
export function unitAmong(
  atHand: readonly { unit: Named | null }[],
  name: string,
): Named | undefined {
  const [only, ...more] = distinctNamed(atHand.map(({ unit }) => unit)).filter(
    (unit) => nameKey(unit.name) === nameKey(name) || keyOf(unit) === nameKey(name),
  );
  return more.length === 0 ? only : undefined;
}
