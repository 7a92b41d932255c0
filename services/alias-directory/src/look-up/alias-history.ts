import { type Instant, orderOf, type Radio } from '#libs/contracts';
import { project, type Projection, type ReadModel, tagged } from '#libs/event-store';
import { radioKey } from '#libs/local-copies';

/** One change to a radio's alias, kept so that an old ID resolves as it did then. */
interface AliasChange {
  radio: Radio;
  removed: boolean;
  since: Instant;
  order: string;
}

export const aliasChanges: ReadModel<AliasChange> = {
  table: 'alias_changes_v1',
  key: ({ radio, order }) => `${radioKey(radio)} ${order}`,
  sort: (change) => change.order,
  tags: ({ radio }) => tagged({ id: radio.id }),
};

export const aliasHistory: Projection = {
  models: [aliasChanges],
  handlers: [
    project(['directory.radios-changed'], (to, changed) => {
      const when = { since: changed.recordedAt, order: orderOf(changed) };
      for (const radio of changed.data.saved)
        to.put(aliasChanges, { radio, removed: false, ...when });
      for (const radio of changed.data.removed)
        to.put(aliasChanges, { radio, removed: true, ...when });
    }),
  ],
};
