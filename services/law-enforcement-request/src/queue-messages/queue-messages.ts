import { audienceOf, LIVE, type PageMessage, requestMessage } from '#libs/contracts';
import { react, tagged } from '#libs/event-store';
import { deliveries, enqueue } from '../deliveries';
import { isWorthPaging, wantedBy } from '../domain/pages';
import { scopeOf } from '../domain/request';
import { messageFor } from '../domain/request-messages';
import { endpoints } from '../endpoints';
import { requests } from '../requests';

/** Reactions, so a message is owed from the transaction that gave cause, and a rebuild owes none. */
export const queueMessages = [
  react(requestMessage.shape.type.options, async (work, change) => {
    const request = await work.get(requests.model, change.data.requestId);
    if (work.realm !== LIVE || !request) return;
    const scope = scopeOf(request.state);
    const agencies = await work.search(endpoints, {
      all: tagged({ kind: 'agency' }),
      any: tagged({ jurisdiction: audienceOf(scope) }),
    });
    for (const endpoint of agencies) {
      const all = tagged({ request: request.id, endpoint: endpoint.id });
      const earlier = await work.search(deliveries, { all });
      const message = messageFor(endpoint, earlier, request, change, work.now);
      if (message) await enqueue(work, endpoint, { message, scope });
    }
  }),

  react(['task.issued'], async (work, { data: task, jurisdiction, sharedWith, about }) => {
    const scope = { jurisdiction, sharedWith, about };
    const wanted = wantedBy(task, audienceOf(scope));
    if (work.realm !== LIVE || !wanted) return;
    const { taskId, ecc, desks } = task;
    const message: PageMessage = {
      type: task.action === 'lookout' ? 'page.lookout' : 'page.notify',
      timestamp: work.now,
      data: { taskId, ecc, role: wanted.role, text: task.say ?? task.title },
    };
    const contacts = await work.search(endpoints, {
      all: tagged({ role: wanted.role }),
      any: tagged({ jurisdiction: wanted.jurisdictions }),
    });
    for (const contact of contacts) {
      const all = tagged({ task: taskId, endpoint: contact.id });
      if (isWorthPaging(message, await work.search(deliveries, { all })))
        await enqueue(work, contact, { message, scope, desks });
    }
  }),
];
