import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { z } from 'zod';
import { routes, WHOLE_REGION } from '#libs/contracts';
import { oneOf } from '../../api/read';
import { Field } from '../../ui/form';
import { Loaded } from '../../ui/loaded';
import { idOf } from '../import/entries';
import { Action, ownerColumn, Rows, Section } from '../parts';
import { nameIn, type Scope, within } from '../scope';
import {
  DEAD_BUTTONS,
  editChannel,
  editJurisdiction,
  editUnit,
  HOLDERS,
  removeChannel,
  removeUnit,
} from './forms';

type Found = z.output<typeof routes.searchDirectory.output>;
type Props<Part extends keyof Found> = Found[Part] & { scope: Scope };

const SHOWN = 50;
const TYPING_MS = 200;

const More = ({ more }: { more: boolean }) =>
  more && <p className="muted">These are the first {SHOWN}. Search to find the others.</p>;

const Units = ({ scope, items, more }: Props<'units'>) => (
  <Section title="Units" action={<Action label="Add a unit" onClick={() => editUnit(scope)} />}>
    <Rows
      items={items}
      empty="No unit found."
      columns={[
        ['Unit', (it) => it.name],
        ownerColumn(scope),
        ['Radios', (it) => it.radios.join(', ')],
        ['Belong to', (it) => HOLDERS[it.assignedTo]],
        ['Crew', (it) => it.crew],
        ['Station', (it) => it.station],
      ]}
      actions={(it) => (
        <>
          <Action label="Edit" of={it.name} onClick={() => editUnit(scope, it)} />
          <Action label="Remove" of={it.name} onClick={() => removeUnit(it)} />
        </>
      )}
    />
    <More more={more} />
  </Section>
);

const Channels = ({ scope, items, more }: Props<'channels'>) => (
  <Section
    title="Channels"
    action={<Action label="Add a channel" onClick={() => editChannel(scope)} />}
  >
    <Rows
      items={items}
      empty="No channel found."
      columns={[
        ['Channel', (it) => it.name],
        ownerColumn(scope),
        ['Talkgroup', (it) => it.talkgroup],
        ['Carries the button', (it) => (it.button ? DEAD_BUTTONS[it.button] : 'Yes')],
        ['Zone emergency', (it) => it.zoneEmergency?.name],
        ['Also monitored by', (it) => it.alsoMonitoredBy.map((id) => nameIn(scope, id)).join(', ')],
      ]}
      actions={(it) => (
        <>
          <Action label="Edit" of={it.name} onClick={() => editChannel(scope, it)} />
          <Action label="Remove" of={it.name} onClick={() => removeChannel(it)} />
        </>
      )}
    />
    <More more={more} />
  </Section>
);

const Imported = ({ scope, items, more }: Props<'imported'>) => (
  <Section
    title="From imported lists"
    about="Change these by importing again. A unit or channel above outranks them."
  >
    <Rows
      items={items}
      empty="No imported entry found."
      columns={[
        ['ID', idOf],
        ['Kind', (it) => (it.kind === 'radios' ? 'Radio' : 'Talkgroup')],
        ['Name', (it) => it.name],
        ['Unit or holder', (it) => it.unit ?? it.holder],
        ['List', ({ list }) => (list === WHOLE_REGION ? 'The region' : nameIn(scope, list))],
      ]}
    />
    <More more={more} />
  </Section>
);

const Jurisdictions = ({ scope }: { scope: Scope }) => (
  <Section title={scope.id === undefined ? 'Jurisdictions' : 'Jurisdiction'}>
    <Rows
      items={scope.jurisdictions.filter(({ id }) => within(scope, id))}
      empty="No region has been loaded."
      columns={[
        ['Name', (it) => it.name],
        ['Time zone', (it) => it.timeZone],
        ['Dispatch channel', (it) => it.dispatchChannel.name],
        ['Emergency channel', (it) => it.emergencyChannel?.name],
        ['Hot microphone', (it) => (it.hotMicrophone > 0 ? `${it.hotMicrophone} s` : 'None')],
      ]}
      actions={(it) => <Action label="Edit" of={it.name} onClick={() => editJurisdiction(it)} />}
    />
  </Section>
);

export function Directory({ scope }: { scope: Scope }) {
  const [typed, setTyped] = useState('');
  const [find, setFind] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setFind(typed.trim()), TYPING_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  const input = { find: find || undefined, jurisdiction: scope.id, limit: SHOWN };
  const found = useQuery({
    ...oneOf(routes.searchDirectory, { input }),
    placeholderData: keepPreviousData,
    // An earlier search's answer may list what has since been removed, and its rows move under a click.
    gcTime: 0,
  });
  return (
    <>
      <div className="admin-search" role="search">
        <Field
          label="Search by name, radio ID, talkgroup or station"
          type="search"
          maxLength={200}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <p className="muted">
          An edit counts from the next alarm. Loading a region file undoes any that the file lacks.
        </p>
      </div>
      <Loaded query={found}>
        {({ units, channels, imported }) => {
          // A search shows only the parts that have something, so that it is on the first screen.
          const shows = ({ items }: { items: unknown[] }) => !find || items.length > 0;
          return (
            <>
              {![units, channels, imported].some(shows) && (
                <p className="panel empty">No unit, channel or imported entry matches “{find}”.</p>
              )}
              {shows(units) && <Units scope={scope} {...units} />}
              {shows(channels) && <Channels scope={scope} {...channels} />}
              {shows(imported) && <Imported scope={scope} {...imported} />}
              {!find && <Jurisdictions scope={scope} />}
            </>
          );
        }}
      </Loaded>
    </>
  );
}
