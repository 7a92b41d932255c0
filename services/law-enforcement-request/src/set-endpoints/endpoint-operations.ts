import {
  type DomainEvent,
  type EndpointSettings,
  endpointView,
  type EndpointView,
  event,
  LIVE,
  plusSeconds,
  Problem,
  routes,
} from '#libs/contracts';
import { tagged, type Work } from '#libs/event-store';
import { mustBeEcc } from '#libs/local-copies';
import {
  command,
  type CommandOperation,
  mustBelongTo,
  type Operation,
  ownJurisdiction,
  page,
  query,
  type Request,
  seenBy,
  visible,
} from '#libs/operations';
import { deliveries, deliveryViewOf, enqueue } from '../deliveries';
import { decideAttempt, REMOVED } from '../domain/delivery';
import { type Endpoint, evolveEndpoint, isMailbox } from '../domain/endpoint';
import { endpoints } from '../endpoints';
import { type Outbound, reachable, secretOf } from '../outbound/outbound';
import { record } from '../queue-messages/follow-failures';

const MAX_ENDPOINTS = 200;
const TEST_TEXT = 'This is a test from Signal One. There is no emergency.';

type Asked = Pick<Request, 'caller' | 'id'>;

const viewOf = (outbound: Outbound, it: Endpoint): EndpointView => ({
  ...it,
  allowed: typeof reachable(outbound, it.url) !== 'string',
});

function checked(outbound: Outbound, settings: EndpointSettings): EndpointSettings {
  const address = reachable(outbound, settings.url);
  if (typeof address === 'string') throw Problem.inField('url', address);
  if (settings.kind === 'agency' && isMailbox(address))
    throw Problem.inField('url', "must be a webhook: an agency's requests are not sent by mail");
  return { ...settings, url: address.url };
}

async function find(work: Work, { caller, id }: Asked): Promise<Endpoint> {
  const it = await work.load(endpoints, id);
  return visible(caller, 'endpoint', it?.removed ? undefined : it, (found) => [found.jurisdiction]);
}

async function ownerOf(work: Work, { caller }: Asked, named: string | undefined): Promise<string> {
  if (work.realm !== LIVE)
    throw Problem.of('refused', 'An exercise sends nothing, so it has no endpoints');
  if (named !== undefined) mustBelongTo(caller, named);
  const { id } = await mustBeEcc(work, 'jurisdiction', named ?? ownJurisdiction(caller));
  if ((await work.search(endpoints, { all: tagged({ jurisdiction: id }) })).length >= MAX_ENDPOINTS)
    throw Problem.of('refused', `A jurisdiction may have ${MAX_ENDPOINTS} endpoints and contacts`);
  return id;
}

export function endpointOperations(outbound: Outbound): Operation[] {
  async function apply(work: Work, id: string, change: DomainEvent, before?: Endpoint) {
    await work.append(endpoints, id, [change]);
    return viewOf(outbound, evolveEndpoint(before, change));
  }

  function add(work: Work, given: EndpointSettings) {
    const [endpointId, settings] = [work.newId(), checked(outbound, given)];
    const added = event('endpoint.added', { endpointId, settings, keyId: work.newId() });
    return apply(work, endpointId, added);
  }

  const showingSecret = (operation: CommandOperation): CommandOperation => ({
    ...operation,
    reveal(answer) {
      const it = endpointView.parse(answer);
      return isMailbox(it) ? it : { ...it, secret: secretOf(outbound, it.id, it.keyId) };
    },
  });

  return [
    showingSecret(
      command(routes.addAgencyEndpoint, async (work, request) => {
        const jurisdiction = await ownerOf(work, request, request.input.jurisdiction);
        return add(work, { ...request.input, kind: 'agency', jurisdiction });
      }),
    ),

    showingSecret(
      command(routes.addContact, async (work, request) => {
        const jurisdiction = await ownerOf(work, request, request.input.jurisdiction);
        return add(work, { ...request.input, kind: 'contact', jurisdiction });
      }),
    ),

    showingSecret(
      command(routes.rotateEndpointSecret, async (work, request) => {
        const it = await find(work, request);
        if (isMailbox(it)) throw Problem.of('refused', 'Mail is not signed, so it has no secret');
        const formerUntil = plusSeconds(work.now, request.input.overlapHours * 3600);
        const rotated = { endpointId: it.id, keyId: work.newId(), formerUntil };
        return apply(work, it.id, event('endpoint.secret-rotated', rotated), it);
      }),
    ),

    command(routes.changeEndpoint, async (work, request) => {
      const it = await find(work, request);
      const foreign = it.kind === 'agency' ? 'roles' : 'format';
      if (request.input[foreign]) throw Problem.inField(foreign, `is not for this ${it.kind}`);
      const settings = checked(outbound, { ...it, ...request.input });
      if (isMailbox(settings) !== isMailbox(it))
        throw Problem.inField('url', 'cannot change between mail and webhook; add a new contact');
      return apply(work, it.id, event('endpoint.changed', { endpointId: it.id, settings }), it);
    }),

    command(routes.removeEndpoint, async (work, request) => {
      const it = await find(work, request);
      const all = tagged({ owed: true, endpoint: it.id });
      for (const owed of await work.search(deliveries, { all })) {
        const { attempts } = await deliveryViewOf(work, owed);
        await record(work, owed, decideAttempt(owed, attempts, REMOVED, work.now));
      }
      return apply(work, it.id, event('endpoint.removed', { endpointId: it.id }), it);
    }),

    command(routes.testEndpoint, async (work, request) => {
      const it = await find(work, request);
      const queued = await enqueue(work, it, {
        message: { type: 'endpoint.test', timestamp: work.now, data: { text: TEST_TEXT } },
        scope: { jurisdiction: it.jurisdiction, sharedWith: [], about: [] },
      });
      return deliveryViewOf(work, queued);
    }),

    query(routes.listEndpoints, (reader, { caller, input }) => {
      const { kind, role, jurisdiction = ownJurisdiction(caller) } = input;
      if (jurisdiction !== undefined) mustBelongTo(caller, jurisdiction);
      const all = tagged({ current: true, kind, role, jurisdiction });
      return page(reader, endpoints.model, { all }, input, ({ state }) => viewOf(outbound, state));
    }),

    query(routes.listDeliveries, (reader, { caller, input }) => {
      const { status, endpoint, about } = input;
      const all = [...seenBy(caller), ...tagged({ status, endpoint, about })];
      return page(reader, deliveries.model, { all }, input, (it) =>
        deliveryViewOf(reader, it.state),
      );
    }),
  ];
}
