import { type Call, type MaydayView, nameKey, routes } from '#libs/contracts';
import { attempt, send } from '../api/act';
import { hear } from '../live/heard';
import { openIncidents } from '../live/lists';
import { askSigned } from '../ui/ask-signed';
import { ask } from '../ui/dialog';
import { Field, Select, type Values } from '../ui/form';
import { maydayAlarm } from './mayday-alarm';
import { ChannelField, UnitField } from './name-fields';
import { memberOf } from './names';

/**
 * Sends a call for help at once, and gives a way to wait for its receipt. If it failed, waiting
 * sends it again under the same key, so that the details form is never a dead end nor a double.
 */
export function callForHelp<T>(
  what: string,
  call: (idempotencyKey: string) => Promise<T>,
): () => Promise<T> {
  const key = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const first = attempt(() => call(key), `The ${what}`);
  return async () => (await first) ?? call(key);
}

/** A call that was declared with no channel is on its incident's, once that is known (rule C10). */
const channelOfUnit = (name = '') =>
  openIncidents().find(({ units }) =>
    units.some(({ unit }) => nameKey(unit.name) === nameKey(name)),
  )?.channel.name;

/** One press declares it. Who and where can follow. */
export function declareMayday(
  input: Call<typeof routes.declareMayday>['input'],
  onDeclared?: (id: string) => void,
): void {
  const declared = callForHelp('Mayday', async (idempotencyKey) => {
    const { maydayId } = await send(routes.declareMayday, { input, idempotencyKey });
    hear(maydayAlarm({ id: maydayId, activations: [] }));
    onDeclared?.(maydayId);
    return maydayId;
  });
  ask({
    title: 'Mayday: add what you know',
    submit: 'Add to the Mayday',
    cancel: 'Later',
    fields: (
      <>
        <UnitField />
        <Field name="member" label="Name" />
        <Field name="location" label="Location" />
        <Field name="air" label="Air" />
        <ChannelField />
      </>
    ),
    async onSubmit({ unit, member, channel = channelOfUnit(unit), ...report }) {
      await send(routes.updateMayday, {
        id: await declared(),
        input: { unit, member, channel, report },
      });
    },
  });
}

/** Only what was changed is sent, so that a value someone else has since given is not undone. */
function changesTo({ form, channel }: MaydayView, { '#channel': onChannel, ...values }: Values) {
  const changed = form.filter(({ id, value }) => values[id] !== undefined && values[id] !== value);
  const report = Object.fromEntries(changed.map(({ id }) => [id, values[id]]));
  return {
    report,
    unit: report.unit,
    member: report.name,
    channel: onChannel === channel?.name ? undefined : onChannel,
  };
}

export const addToReport = (it: MaydayView, first?: string): void =>
  ask({
    title: `${it.format} report: ${memberOf(it)}`,
    submit: 'Save',
    startAt: first,
    fields: (
      <>
        {it.form.map(({ id, label, value }) => {
          const Input = id === 'unit' ? UnitField : Field;
          return (
            <Input key={id} name={id} label={label} defaultValue={value ?? ''} maxLength={500} />
          );
        })}
        {!it.form.some(({ id }) => id === 'unit') && (
          <UnitField name="#unit" defaultValue={it.unit?.name} />
        )}
        {!it.form.some(({ id }) => id === 'name') && (
          <Field name="#name" label="Name" defaultValue={it.member ?? ''} />
        )}
        <ChannelField name="#channel" defaultValue={it.channel?.name} />
      </>
    ),
    onSubmit({ '#unit': unit, '#name': member, ...values }) {
      const input = changesTo(it, values);
      if (unit !== undefined && unit !== it.unit?.name) input.unit = unit;
      if (member !== undefined && member !== it.member) input.member = member;
      return send(routes.updateMayday, { id: it.id, input });
    },
  });

/** The name is typed, not offered: it is the check that the right member was found (rule C11). */
export const clearMayday = (it: MaydayView): void =>
  ask({
    title: `Clear the Mayday for ${memberOf(it)}`,
    submit: 'Clear the Mayday',
    cancel: 'Back',
    fields: <Field name="found" label="Who was found?" required />,
    onSubmit: ({ found = '' }) => send(routes.clearMayday, { id: it.id, input: { found } }),
  });

export const reopenMayday = (id: string): void =>
  askSigned('Reopen the Mayday', 'Reopen', (input) => send(routes.reopenMayday, { id, input }));

export const joinMayday = (it: MaydayView, others: MaydayView[]): void =>
  ask({
    title: `${memberOf(it)} is the same member as…`,
    submit: 'Join the two',
    fields: (
      <>
        <Select
          name="into"
          label="The Mayday that stays open"
          options={others.map((each) => [each.id, memberOf(each)])}
        />
        <Field name="reason" label="Reason" required />
      </>
    ),
    onSubmit: ({ into = '', reason = '' }) =>
      send(routes.joinMayday, { id: it.id, input: { into, reason } }),
  });
