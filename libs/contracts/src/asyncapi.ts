import { z } from 'zod';
import { API_BASE } from './api';
import { cloudEvent, wireType } from './cloud-event';
import { eventSchemas, isEventType } from './events';
import { type ServiceName, SERVICES } from './values';

export const ASYNCAPI_PATH = `${API_BASE}/asyncapi.json`;

export const topicOf = (service: ServiceName): string => `signal-one.${service}`;

export function asyncApiDocument(): object {
  const types = Object.keys(eventSchemas).filter(isEventType);
  const messages = types.map((type): [string, object] => {
    const payload = cloudEvent.extend({
      type: z.literal(wireType(type)),
      data: eventSchemas[type],
    });
    const schema = z.toJSONSchema(payload, { target: 'draft-7', io: 'input' });
    return [type, { name: wireType(type), payload: schema }];
  });
  const refs = types.map((type): [string, object] => [
    type,
    { $ref: `#/components/messages/${type}` },
  ]);
  return {
    asyncapi: '3.0.0',
    info: { title: 'Signal One events', version: '1' },
    defaultContentType: 'application/cloudevents+json',
    channels: {
      log: {
        address: 'signal-one.{service}',
        description: "One partition, in the order of the service's log; see the `position` header.",
        parameters: { service: { enum: SERVICES } },
        messages: Object.fromEntries(refs),
      },
    },
    operations: { publish: { action: 'send', channel: { $ref: '#/channels/log' } } },
    components: { messages: Object.fromEntries(messages) },
  };
}
