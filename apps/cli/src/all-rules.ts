import type { Service } from '#libs/operations';
import { activationIntake } from '#rules/activation-intake';
import { aliasDirectory } from '#rules/alias-directory';
import { audit } from '#rules/audit';
import { incidentCommand } from '#rules/incident-command';
import { lawEnforcementRequest } from '#rules/law-enforcement-request';

/** The five services' rules, with no server or driver loaded. */
export const allRules: Service[] = [
  aliasDirectory,
  activationIntake,
  incidentCommand,
  lawEnforcementRequest,
  audit,
];
