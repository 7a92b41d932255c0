import { type Actor, audienceOf, type DomainEvent, nameKey, refuse, routes } from '#libs/contracts';
import { type Reader, type Snapshot, tagged, type Work } from '#libs/event-store';
import { lookAround } from '#libs/local-copies';
import { command, mustBelongTo, page, query, seenBy, visible } from '#libs/operations';
import type { Surroundings } from '#libs/policy';
import { deliveries, deliveryViewOf } from '../deliveries';
import { bySequence } from '../domain/delivery';
import { isOpen, type LawRequest, scopeOf } from '../domain/request';
import { decideCancel, decideProgress, decideUpdate } from '../domain/request-rules';
import { requests } from '../requests';

async function viewOf(reader: Reader, { state, clocks }: Snapshot<LawRequest>) {
  const sent = await reader.search(deliveries, { all: tagged({ request: state.id }) });
  const views = [];
  for (const each of sent.sort(bySequence)) views.push(await deliveryViewOf(reader, each));
  return { ...state, clocks, ...(views.length > 0 && { deliveries: views }) };
}

async function show(reader: Reader, caller: Actor, id: string) {
  const found = await reader.get(requests.model, id);
  return viewOf(
    reader,
    visible(caller, 'request', found, ({ state }) => audienceOf(scopeOf(state))),
  );
}

/** Only the jurisdiction that is asked, and the ECC that is asking, may act on a request. */
async function act(
  work: Work,
  { caller, id }: { caller: Actor; id: string },
  decision: (it: LawRequest, around: Surroundings) => DomainEvent[],
) {
  const it = await show(work, caller, id);
  mustBelongTo(
    caller,
    it.jurisdiction,
    caller.role === 'law-enforcement' ? it.jurisdiction : it.ecc,
  );
  await work.append(requests, id, decision(it, await lookAround(work, it)));
  return show(work, caller, id);
}

export const requestOperations = [
  query(routes.getLawRequest, (reader, { caller, id }) => show(reader, caller, id)),

  query(routes.listLawRequests, (reader, { caller, input }) => {
    const { status, activation, unit } = input;
    const all = [
      ...seenBy(caller),
      ...tagged({ status, activation, unitName: unit && nameKey(unit) }),
    ];
    return page(reader, requests.model, { all }, input, (it) => viewOf(reader, it));
  }),

  command(routes.reportLawProgress, (work, request) =>
    act(work, request, (it, around) =>
      decideProgress(it, around, { by: request.caller.name, ...request.input }),
    ),
  ),

  command(routes.cancelLawRequest, (work, request) =>
    act(work, request, (it, around) =>
      decideCancel(it, around, { by: request.caller.name, ...request.input }),
    ),
  ),

  command(routes.amendLawRequest, (work, request) =>
    act(work, request, (it, { now }) => {
      if (!isOpen(it)) return refuse('amend-law', `The request is already ${it.status}`);
      const { location: text, ...strength } = request.input;
      return decideUpdate(it, { ...strength, ...(text && { location: { text, asOf: now } }) });
    }),
  ),
];
