import { setTimeout as sleep } from 'node:timers/promises';
import { catchUp } from '#libs/api-client';
import { SERVICES } from '#libs/contracts';
import { type Cluster, REPLICAS } from './cluster';
import type { Rows } from './rows';
import type { Traffic } from './traffic';

const HEALED_WITHIN_MS = 60_000;

/** Of each replica, since the gateway could hide one that is stuck. */
async function troublesNow(cluster: Cluster, traffic: Traffic): Promise<string[]> {
  const statuses = await Promise.all(
    SERVICES.flatMap((service) => REPLICAS.map((replica) => cluster.statusOf(service, replica))),
  );
  return [
    ...statuses.flatMap(({ service, parked, sources }) => [
      ...(parked > 0 ? [`${service} still has ${parked} parked`] : []),
      ...sources
        .filter(({ carrier }) => carrier !== 'kafka')
        .map((source) => `Kafka is still not carrying ${source.service} to ${service}`),
    ]),
    ...(traffic.console.at(-1).troubles ?? ['a refusal']).map(
      (it) => `the console still shows ${it}`,
    ),
  ];
}

async function untilHealed(cluster: Cluster, traffic: Traffic): Promise<string[]> {
  const until = Date.now() + HEALED_WITHIN_MS;
  await catchUp(cluster.api, HEALED_WITHIN_MS);
  for (; ; await sleep(250)) {
    const troubles = await troublesNow(cluster, traffic);
    if (troubles.length === 0 || Date.now() > until) return troubles;
  }
}

async function verify(cluster: Cluster) {
  const { stdout, stderr } = await cluster.run('audit', 'verify', '--json');
  return stdout ? JSON.parse(stdout) : { verified: false, findings: [{ detail: stderr }] };
}

/** Once the alarms are over: lets the platform settle, rebuilds, verifies, and reads what it holds. */
export async function gather(stage: { cluster: Cluster; rows: Rows; traffic: Traffic }) {
  const { cluster, rows, traffic } = stage;
  const unhealed = await untilHealed(cluster, traffic).catch((error) => [String(error)]);
  // What followed from the last alarm may have come after the first wait began.
  if (unhealed.length === 0) await catchUp(cluster.api, HEALED_WITHIN_MS);
  const before = await rows.timelines();
  const [{ status, stdout, stderr }, verdict] = await Promise.all([
    cluster.run('rebuild'),
    verify(cluster),
  ]);
  const after = await rows.timelines();
  // After the rebuild, so that any side effect that it repeated is among them.
  const readAt = Date.now();
  return {
    events: await rows.events(),
    readAt,
    sightings: rows.sightings,
    timelines: { before: before.digests, after: after.digests },
    rebuild: { status, output: stdout + stderr, tablesReplaced: before.table !== after.table },
    verdict,
    unhealed,
    crashes: cluster.output().match(/^\S+ ended \((?!SIGKILL\)|0\)).*\)/gm) ?? [],
  };
}
