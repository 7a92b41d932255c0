import { audienceOf, type IncidentRef, keyOf, type Named } from '#libs/contracts';
import { project, type Projection, type ReadModel, tagged } from '#libs/event-store';

export interface OpenActivation {
  id: string;
  radio: string | null;
  unit: Named | null;
  incident: IncidentRef | null;
  isButton: boolean;
  audience: string[];
}

export const openActivations: ReadModel<OpenActivation> = {
  table: 'open_activations_v1',
  key: (it) => it.id,
  tags: ({ unit, incident }) => tagged({ unit: unit && keyOf(unit), incident: incident?.id }),
};

export const activationsCopy: Projection = {
  models: [openActivations],
  handlers: [
    project(['activation.opened'], (to, opened) => {
      const { activationId: id, radio, unit, incident, source } = opened.data;
      const isButton = source !== 'voice';
      to.put(openActivations, {
        id,
        radio,
        unit,
        incident,
        isButton,
        audience: audienceOf(opened),
      });
    }),
    project(
      [
        'activation.identified',
        'activation.radio-heard',
        'activation.updated',
        'activation.moved',
        'activation.handed-off',
      ],
      async (to, next) => {
        const it = await to.get(openActivations, next.data.activationId);
        if (!it) return;
        const incident = next.type === 'activation.updated' ? next.data.incident : it.incident;
        to.put(openActivations, {
          ...it,
          radio: next.data.radio,
          unit: next.data.unit,
          incident,
          audience: audienceOf(next),
        });
      },
    ),
    project(['activation.closed'], (to, { data }) => to.remove(openActivations, data.activationId)),
  ],
};
