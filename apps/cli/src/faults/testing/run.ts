import { writeFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { setMaxListeners } from 'node:events';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchDir } from '#libs/local-servers';
import { gather } from './aftermath';
import { check } from './checker';
import { isPostgres, RECOVERY_MS } from './checks/limits';
import { Client } from './client';
import { type Cluster, startCluster } from './cluster';
import { dataFaults, POISON_TRAP } from './data-faults';
import { diceFor } from './dice';
import type { Evidence, Fault, Finding } from './evidence';
import type { Planned, Scene } from './plans';
import { processFaults } from './process-faults';
import { JURISDICTIONS, SILENCE_MS } from './region';
import { Rows } from './rows';
import { summarise } from './summary';
import { type Load, Traffic } from './traffic';

const FAULTS = { ...processFaults, ...dataFaults };
/** However slowly faults heal, alarms stop this long after the last that was asked for. */
const OVERRUN_SECONDS = 600;

export interface Run extends Load {
  /** At least. They go on for as long as the faults do. */
  alarms: number;
  scenes: Scene[];
  /** Between scenes. */
  calmMs: number;
  /** The name of each deliberate break, and the key of the alarm that it strikes. */
  breaks?: Record<string, string>;
  /** Prints each fault as it heals. */
  narrated?: boolean;
}

// Jest would hold back and decorate what goes through the console.
const say = (text: string) => process.stderr.write(`${text}\n`);

async function inflict(stage, { kind, afterMs = 0, ...settings }: Planned): Promise<Fault> {
  await sleep(afterMs);
  const from = Date.now();
  const observed = await FAULTS[kind](stage, settings).catch((error) => ({ error: String(error) }));
  return { kind, target: settings.target, from, to: Date.now(), observed };
}

async function play(stage, { scenes, calmMs, narrated }: Run): Promise<Fault[]> {
  const faults: Fault[] = [];
  await sleep(SILENCE_MS);
  for (const scene of scenes) {
    const healed = await Promise.all(scene.map((each) => inflict(stage, each)));
    for (const { kind, target = '', from, to } of narrated ? healed : [])
      say(`${stage.traffic.alarms.length} alarms: ${kind} ${target} healed in ${to - from} ms`);
    faults.push(...healed);
    if (scene === scenes.at(-1)) break;
    // The allowance for Postgres's return must not cover the next fault as well.
    await sleep(healed.some(isPostgres) ? Math.max(calmMs, RECOVERY_MS) : calmMs);
  }
  return faults;
}

async function dispatchersOf({ url, installation }: Cluster, ending: AbortSignal) {
  const clients = JURISDICTIONS.map(async (jurisdiction) => {
    const who = { id: jurisdiction, name: 'Dispatcher', role: 'dispatcher', jurisdiction } as const;
    return [jurisdiction, new Client(url, await installation.token(who, 24 * 3600), ending)];
  });
  return Object.fromEntries(await Promise.all(clients));
}

async function exercise(cluster: Cluster, run: Run): Promise<Evidence> {
  const ending = new AbortController();
  setMaxListeners(0, ending.signal);
  const rows = new Rows(cluster.data);
  const watching = rows.watchRequests(ending.signal);
  try {
    await rows.query(POISON_TRAP);
    const traffic = new Traffic(await dispatchersOf(cluster, ending.signal), run, ending.signal);
    await traffic.subscribe();
    let isPlaying = true;
    const atMost = run.alarms + OVERRUN_SECONDS * run.perSecond;
    const stage = { cluster, rows, traffic, dice: diceFor(run.seed, 'faults') };
    const [faults] = await Promise.all([
      play(stage, run).finally(() => (isPlaying = false)),
      traffic.flow((sent) => sent < (isPlaying ? atMost : run.alarms)),
    ]);
    const { alarms, shown, console } = traffic;
    return { silenceMs: SILENCE_MS, alarms, shown, console, faults, ...(await gather(stage)) };
  } finally {
    ending.abort();
    await watching;
    await rows.pool.end();
  }
}

/** Runs a cluster through it, and gives the checker's findings. An unexpected one keeps the folder. */
export async function runFaults(run: Run, isExpected: (finding: Finding) => boolean = () => false) {
  const folder = await scratchDir();
  const stalls = monitorEventLoopDelay({ resolution: 50 });
  let isKept = true;
  try {
    const cluster = await startCluster(folder.path, run.breaks);
    stalls.enable();
    const evidence = await exercise(cluster, run).finally(async () => {
      stalls.disable();
      await cluster.stop();
      writeFileSync(join(folder.path, 'up.log'), cluster.output());
    });
    const findings = check(evidence);
    const machine = { stallMs: stalls.max / 1e6, load: loadavg()[0] };
    say(summarise(run.seed, evidence, findings, machine));
    isKept = !findings.every(isExpected);
    if (isKept)
      writeFileSync(join(folder.path, 'evidence.json'), JSON.stringify({ findings, ...evidence }));
    return { evidence, findings };
  } finally {
    if (isKept) say(`The evidence, data and logs of seed ${run.seed} are kept in ${folder.path}`);
    else await folder.remove();
  }
}
