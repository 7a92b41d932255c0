import { z } from 'zod';
import { kept } from '../kept';
import { store } from '../store';
import { ticks } from './ticker';

/** Pitches in hertz, a fifth of a second each. Trouble with the platform does not sound like a crew's. */
const TUNES = { emergency: [960, 720, 960, 720], fault: [400, 0, 400, 0, 300] };
export type Tune = keyof typeof TUNES;

const NOTE_SECONDS = 0.2;
const EVERY_MS = 1600;
/** Nobody can leave a console muted for the next shift. */
const MUTE_MS = 120_000;

export const mutedUntil = kept('muted-until', 'browser', z.number(), 0);
export const mute = (): void => mutedUntil.set(Date.now() + MUTE_MS);
export const unmute = (): void => mutedUntil.set(0);

export const sound = store<'on' | 'blocked' | 'muted'>('blocked');

const audio = new AudioContext();

function look(): void {
  const left = mutedUntil.get() - Date.now();
  const isMuted = left > 0 && left <= MUTE_MS;
  sound.set(audio.state !== 'running' ? 'blocked' : isMuted ? 'muted' : 'on');
}

audio.onstatechange = look;
mutedUntil.subscribe(look);
// A browser lets a page make a sound only once someone has touched it.
for (const gesture of ['click', 'keydown'])
  addEventListener(gesture, () => void audio.resume(), { capture: true });

export function play(tune: Tune): void {
  for (const [index, pitch] of TUNES[tune].entries()) {
    if (pitch === 0) continue;
    const from = audio.currentTime + index * NOTE_SECONDS;
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain.setTargetAtTime(0.4, from, 0.005);
    volume.gain.setTargetAtTime(0, from + NOTE_SECONDS - 0.03, 0.005);
    const note = new OscillatorNode(audio, { type: 'triangle', frequency: pitch });
    note.connect(volume).connect(audio.destination);
    note.start(from);
    note.stop(from + NOTE_SECONDS);
  }
}

let playing: Tune | undefined;
let lastBar: number | undefined;

/** Bars begin by the machine's clock, so that several tabs sound as one. */
function keepSounding(): void {
  look();
  const bar = Math.floor(Date.now() / EVERY_MS);
  if (!playing || sound.get() !== 'on' || bar === lastBar) return;
  lastBar = bar;
  play(playing);
}
ticks.subscribe(keepSounding);

/** One bar, to make a person look up. It gives way to anything that is sounding. */
export function chime(): void {
  if (!playing && sound.get() === 'on') play('fault');
}

/** Sounds that tune until it is called again without one. */
export function soundAlarm(tune?: Tune): void {
  playing = tune;
  keepSounding();
}
