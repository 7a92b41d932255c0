import { audienceOf, keyOf, nameKey } from '#libs/contracts';
import { aggregate, SEES, tagged } from '#libs/event-store';
import { lookAround } from '#libs/local-copies';
import { evolve, isOpen, type LawRequest, scopeOf } from './domain/request';
import { decideDeadline } from './domain/request-rules';

export const requests = aggregate<LawRequest>({
  category: 'request',
  table: 'requests_v1',
  seen: SEES,
  oneTrace: true,
  evolve,
  scope: scopeOf,
  tags: (it) =>
    tagged({
      status: isOpen(it) ? 'open' : 'closed',
      sees: audienceOf(scopeOf(it)),
      unit: it.unit && keyOf(it.unit),
      unitName: it.unit && nameKey(it.unit.name),
      unidentified: !it.unit && it.radio && `${it.ecc} ${it.radio}`,
      activation: it.activations,
      incident: it.incident?.id,
    }),
  narrow: ['status:open', 'unit', 'activation:', 'incident:'],
  onDeadline: async (work, it, deadline) =>
    decideDeadline(it, await lookAround(work, it), deadline),
});
