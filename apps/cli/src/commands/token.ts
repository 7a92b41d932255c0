import type { Role } from '#libs/contracts';
import { ADMINISTRATOR, Installation } from '../installation';

export interface TokenOptions {
  data?: string;
  role: Role;
  jurisdiction?: string;
  name?: string;
  hours: number;
}

export async function token({ data, role, hours, ...options }: TokenOptions): Promise<number> {
  const jurisdiction = options.jurisdiction ?? ADMINISTRATOR.jurisdiction;
  const name = options.name ?? `Local ${role}`;
  const who = { id: `local:${name}`, name, role, jurisdiction };
  console.log(await new Installation(data).token(who, Math.ceil(hours * 3600)));
  return 0;
}
