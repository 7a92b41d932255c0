import { createHash } from 'node:crypto';
import { appendFileSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { LOOPBACK } from './local-server';
import { failureWithLog } from './process/log-tail';
import type { Home, Running } from './process/supervised';
import { STOP_GRACE_SECONDS } from './process/watchdog';

export interface ContainerSpec {
  readonly image: string;
  readonly port: { readonly container: number; readonly host: number };
  /** The log line after which it is worth probing. */
  readonly startedLine: RegExp;
  readonly command: string[];
  readonly entrypoint?: string[];
  readonly environment?: Record<string, string>;
  /** A folder of ours that the server works in. */
  readonly mount?: { readonly source: string; readonly target: string };
}

const HOME_LABEL = 'signal1.home';

// Loaded on demand: it is large, and a native start has no use for it.
const testcontainers = () => import('testcontainers');

/** Only an engine on this machine will do, since we mount our folders and publish on loopback. */
export async function dockerAnswers(): Promise<boolean> {
  const { getContainerRuntimeClient } = await testcontainers();
  try {
    const { info } = await getContainerRuntimeClient();
    return ['localhost', LOOPBACK].includes(info.containerRuntime.host);
  } catch {
    return false;
  }
}

/** If this process is killed, Testcontainers' reaper removes the container. */
export async function runContainer(home: Home, spec: ContainerSpec): Promise<Running> {
  const { getContainerRuntimeClient } = await testcontainers();
  const engine = (await getContainerRuntimeClient()).container;
  const label = createHash('sha256')
    .update(await realpath(home.path))
    .digest('hex');

  // The reaper takes some seconds, and two servers must never share a folder.
  const leftover = await engine.fetchByLabel(HOME_LABEL, label, { status: ['running'] });
  if (leftover) await engine.stop(leftover, { timeout: STOP_GRACE_SECONDS * 1000 });

  const container = (await describe(home, spec)).withLabels({ [HOME_LABEL]: label });
  const started = await container.start().catch(async (error: unknown) => {
    throw await failureWithLog(`${spec.image} did not start (${String(error)})`, home.logFile);
  });
  const ended = engine
    .getById(started.getId())
    .wait()
    .then(
      ({ StatusCode }: { StatusCode: number }) => `exit code ${StatusCode}`,
      (error: unknown) => `lost the Docker engine: ${String(error)}`,
    );
  const stop = async () => {
    await started.stop({ timeout: STOP_GRACE_SECONDS * 1000 });
    await ended;
  };
  return { ended, stop };
}

async function describe(home: Home, spec: ContainerSpec) {
  const { GenericContainer, Wait } = await testcontainers();

  /** Testcontainers publishes on every interface and has no option to say otherwise. */
  class LoopbackContainer extends GenericContainer {
    protected override beforeContainerCreated(): Promise<void> {
      const binding = { HostIp: LOOPBACK, HostPort: String(spec.port.host) };
      this.hostConfig.PortBindings = { [`${spec.port.container}/tcp`]: [binding] };
      return Promise.resolve();
    }
  }

  const log = (chunk: string | Buffer) => appendFileSync(home.logFile, chunk, { mode: 0o600 });
  const container = new LoopbackContainer(spec.image)
    .withExposedPorts(spec.port)
    .withCommand(spec.command)
    .withEnvironment(spec.environment ?? {})
    .withLogConsumer((stream) => stream.on('data', log))
    .withWaitStrategy(Wait.forLogMessage(spec.startedLine))
    .withStartupTimeout(120_000);
  if (spec.entrypoint) container.withEntrypoint(spec.entrypoint);
  if (spec.mount) {
    container.withBindMounts([spec.mount]).withWorkingDir(spec.mount.target);
    // Files written as the image's own user could not be copied or deleted by ours.
    const [uid, gid] = [process.getuid?.(), process.getgid?.()];
    if (uid !== undefined && gid !== undefined) container.withUser(`${uid}:${gid}`);
  }
  return container;
}
