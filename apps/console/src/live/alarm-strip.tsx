import './live.css';
import { type ReactNode, useEffect, useState } from 'react';
import type { ServiceName } from '#libs/contracts';
import { Key } from '../ui/key';
import { tellOfMove, useJustReplaced } from '../ui/steady';
import { closeDetails, headlineOf, useAdvice } from './degraded';
import { hear } from './heard';
import { type Loss, useLosses } from './link';
import { soundAlarm, type Tune } from './siren';
import { SoundControl } from './sound-control';

export interface Alarm {
  id: string;
  /** What it is about, where the same thing can sound under several ids. */
  subject?: string;
  words: string;
  tune?: Tune;
  /** What acknowledging it does, besides silencing it at this desk. */
  onAcknowledge?: () => void;
}

const PARTS: Partial<Record<ServiceName, string>> = {
  'activation-intake': 'alarms and tasks',
  'incident-command': 'Maydays and incidents',
  'law-enforcement-request': 'law-enforcement requests',
};

interface Props {
  /** Those not yet acknowledged, the one that the button acknowledges first. */
  alarms: Alarm[];
  /** Lists that the view depends on, and that could not be read. */
  unread: Loss[];
  /** What to say while nothing sounds. */
  quiet: string;
  children?: ReactNode;
}

/** Takes the strip's place if that has failed, so that a deaf console is not a quiet one. */
export function DeafAlarm() {
  useEffect(() => {
    soundAlarm('fault');
    return () => soundAlarm();
  }, []);
  return <SoundControl />;
}

/** Always the same height and in the same place, so that an alarm moves nothing under a finger. */
export function AlarmStrip({ alarms, unread, quiet, children }: Props) {
  const faults = [...useLosses(), ...unread];
  const parts = [...new Set(faults.map(({ service }) => PARTS[service]))].join('; ');
  // Once silenced, an outage stays so until it is over. Only a further service's sounds again.
  const [silenced, setSilenced] = useState<ServiceName[]>([]);
  const lost = faults.map(({ service }) => service);
  if (silenced.some((each) => !lost.includes(each)))
    setSilenced(silenced.filter((each) => lost.includes(each)));
  const [first] = alarms;
  const hasJustChanged = useJustReplaced(first?.subject ?? first?.id);
  const tune = first
    ? (first.tune ?? 'emergency')
    : lost.some((each) => !silenced.includes(each))
      ? 'fault'
      : undefined;
  const isOnPaper = faults.some(({ databaseDown }) => databaseDown);
  const heading = isOnPaper ? 'GO TO PAPER' : parts ? 'NOT CONNECTED' : first?.words;
  const advice = useAdvice();
  const look = parts ? 'lost' : first ? 'sounding' : advice.length > 0 ? 'reduced' : '';

  useEffect(() => {
    soundAlarm(tune);
    return () => soundAlarm();
  }, [tune]);
  const sounding = first?.id;
  useEffect(() => {
    if (sounding) closeDetails();
  }, [sounding]);
  useEffect(() => {
    document.title = heading ? `⚠ ${heading}` : 'Signal One';
    return () => void (document.title = 'Signal One');
  }, [heading]);

  const acknowledge = (): void => {
    if (!first) {
      setSilenced(lost);
      return;
    }
    if (hasJustChanged()) {
      tellOfMove();
      return;
    }
    hear(first.id);
    first.onAcknowledge?.();
  };
  return (
    <section className="strip no-print" aria-label="Alarm">
      <div className={`strip-state ${look} ${isOnPaper ? 'paper' : ''}`}>
        <p role="alert">
          {parts && (
            <span>
              <strong>{heading}</strong>{' '}
              <small>
                Follow the written procedure.{' '}
                {isOnPaper
                  ? `The database is down. Not being recorded: ${parts}.`
                  : `Out of date: ${parts}. ${faults.find(({ why }) => why)?.why ?? ''}`}
              </small>
            </span>
          )}
          {first && (
            <span>
              <strong>{first.words}</strong>{' '}
              {alarms.length > 1 && <small>and {alarms.length - 1} more to acknowledge</small>}
            </span>
          )}
        </p>
        {look === '' && <span className="muted">{quiet}</span>}
        {look === 'reduced' && (
          <span>
            <strong>Degraded: {headlineOf(advice)}</strong>{' '}
            <small>{advice.map(({ what }) => what).join(' ')}</small>
          </span>
        )}
        {tune && (
          <Key name="A" onPress={acknowledge}>
            {first ? 'Acknowledge' : 'Silence'}
          </Key>
        )}
      </div>
      {children}
      <SoundControl />
    </section>
  );
}
