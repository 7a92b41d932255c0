import { HttpApi } from '#libs/api-client';
import { everyItem, type ListKind, routes, WHOLE_REGION } from '#libs/contracts';
import { connect, type ConnectionOptions } from '../connection';
import { inOwnWords } from './import';

interface Options extends ConnectionOptions {
  jurisdiction?: string;
  system?: string;
  asOf?: string;
}

export async function exportList(kind: ListKind, options: Options) {
  const { jurisdiction, system, asOf } = options;
  const api = new HttpApi(connect(options));
  const input = { kind, jurisdiction, system, asOf };
  const { csv, entries } = await api.call(routes.exportList, { input }).catch(inOwnWords);
  process.stdout.write(csv);
  if (entries > 0) return 0;

  console.error('That list is empty.');
  for (const it of await everyItem((cursor) => api.call(routes.listLists, { input: { cursor } }))) {
    if (it.kind !== kind || it.entries === 0) continue;
    const whose = it.jurisdiction === WHOLE_REGION ? '' : ` --jurisdiction ${it.jurisdiction}`;
    console.error(`--system ${it.system}${whose} has ${it.entries} now`);
  }
  return 0;
}
