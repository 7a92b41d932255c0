import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createParser } from 'eventsource-parser';
import { Client } from 'pg';
import { HttpApi } from '#libs/api-client';
import { until } from '#libs/testing';
import { ADMINISTRATOR, Installation } from '../installation';

/** Whatever platform the developer's shell points at, a test must never reach it. */
export const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(SIGNAL1_(?!NATIVE)|OTEL_)/.test(name)),
);

/** Runs the built command, as a user would. */
export const signal1 = (...args: string[]) =>
  new Promise((resolve) => {
    execFile('bin/signal1', args, { env: cleanEnv, maxBuffer: 1 << 26 }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

const AS_THE_TOKEN_COMMAND_GIVES = { ...ADMINISTRATOR, id: `local:${ADMINISTRATOR.name}` };

export async function startUp(data, args = [], env = {}) {
  const child = spawn('bin/signal1', ['up', '--port', '0', '--data', data, ...args], {
    env: { ...cleanEnv, ...env },
  });
  const exited = once(child, 'exit');
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => (output += chunk));
  const ready = () => /^ready (\S+)$/m.exec(output)?.[1];
  // The first cluster on a machine fetches Kafka.
  await until(() => ready() || child.exitCode !== null, 'ready', 170_000);
  const url = ready();
  if (!url) throw new Error(`up failed:\n${output}`);

  const run = (...words) => signal1(...words, '--data', data);
  const token = await new Installation(data).token(AS_THE_TOKEN_COMMAND_GIVES, 24 * 3600);
  return {
    url,
    token,
    run,
    output: () => output,
    api: new HttpApi({ url, token, retryMs: 30_000 }),
    http: (path, { headers, ...init } = {}) =>
      fetch(url + path, { ...init, headers: { authorization: `Bearer ${token}`, ...headers } }),
    processes: () => JSON.parse(readFileSync(join(data, 'run.json'), 'utf8')).services,
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}

/** How to connect as the superuser of a native installation's own Postgres. */
export function superuserOf(data) {
  const read = (...path) => readFileSync(join(data, 'postgres', ...path), 'utf8');
  const port = Number(read('data', 'postmaster.pid').split('\n')[3]);
  return { host: '127.0.0.1', port, user: 'postgres', password: read('password').trim() };
}

export async function asSuperuser(data, sql) {
  const client = new Client(superuserOf(data));
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

export async function subscribe(platform, path, headers = {}) {
  const hangUp = new AbortController();
  const response = await platform.http(path, { headers, signal: hangUp.signal });
  const seen = { messages: [], heartbeats: 0, cursor: undefined, close: () => hangUp.abort() };
  const parser = createParser({
    onEvent({ id, event, data }) {
      seen.cursor = id;
      if (event === 'heartbeat') seen.heartbeats += 1;
      else seen.messages.push(JSON.parse(data));
    },
  });
  const decoder = new TextDecoder();
  void (async () => {
    for await (const chunk of response.body) parser.feed(decoder.decode(chunk, { stream: true }));
  })().catch(() => {});
  return seen;
}
