import { type Actor, type ListKind, type ListRef, Problem, WHOLE_REGION } from '#libs/contracts';
import type { DocumentReader } from '#libs/event-store';
import { mustBeEcc, systems } from '#libs/local-copies';
import { ownJurisdiction } from '#libs/operations';

/** The list that a request means, filling in what there is only one of. */
export async function whichList(
  reader: DocumentReader,
  caller: Actor,
  given: { kind: ListKind; jurisdiction?: string; system?: string },
): Promise<ListRef> {
  const owner = given.jurisdiction ?? ownJurisdiction(caller);
  const own = owner === undefined ? undefined : await mustBeEcc(reader, 'jurisdiction', owner);
  const known = (await reader.find(systems)).map(({ id }) => id);
  if (known.length === 0) throw Problem.of('refused', 'Load a region before any list');
  const system = given.system ?? own?.radioSystem ?? (known.length === 1 ? known[0] : undefined);
  if (system === undefined || !known.includes(system)) {
    throw Problem.inField('system', `must be one of the region's: ${known.join(', ')}`);
  }
  return { kind: given.kind, system, jurisdiction: owner ?? WHOLE_REGION };
}
