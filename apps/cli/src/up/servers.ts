import { keepServing, startKafka, startPostgres, startRedis } from '#libs/local-servers';
import type { RunFile, ServerName } from '../installation';
import type { Ground } from './platform';

const SERVERS = {
  postgres: {
    title: 'Postgres',
    start: startPostgres,
    meanwhile: 'NO ALARM IS TAKEN: follow the written procedure',
  },
  kafka: { title: 'Kafka', start: startKafka, meanwhile: 'Alarms still run' },
  redis: { title: 'Redis', start: startRedis, meanwhile: 'Alarms still run' },
};

interface Setting extends Pick<Ground, 'installation' | 'onStop'> {
  containers?: boolean;
  stop: AbortController;
  onServers: (servers: RunFile['servers']) => void;
}

const withoutPassword = (url: string) => url.replace(/\/\/[^@/]*@/, '//');

/** A server that dies is started again. Only a Postgres that keeps dying ends the platform. */
export function serversOf({ installation, containers, onStop, stop, onServers }: Setting) {
  const servers: RunFile['servers'] = {};
  return async (name: ServerName): Promise<string> => {
    const { title, start, meanwhile } = SERVERS[name];
    const starting = keepServing(
      start,
      { dataDir: installation.folder, containers, signal: stop.signal },
      {
        onStarted({ pid, url }) {
          if (servers[name]) console.error(`${title} is running again.`);
          servers[name] = { pid, url: withoutPassword(url) };
          onServers(servers);
        },
        onEnded: () => console.error(`${title} has stopped; starting it again. ${meanwhile}.`),
        onGivenUp({ message }) {
          const words = `${title} has stopped for good; see ${installation.path(name)}. ${message}`;
          if (name === 'postgres') stop.abort(new Error(words));
          else console.error(`${words}\n${meanwhile}; restart to bring it back.`);
        },
      },
    );
    // Registered now, since a server that starts beside it may fail first.
    onStop(async () => (await starting.catch(() => undefined))?.stop());
    return (await starting).url;
  };
}
