import { readAllowList, readOutbound } from '#services/law-enforcement-request';
import type { Installation } from '../installation';

/** The sender's environment, checked now so that a mistake is told before anything starts. */
export function outboundOf(installation: Installation, allowed?: string[]): NodeJS.ProcessEnv {
  const env = { ...process.env };
  if (allowed) {
    env.SIGNAL1_ALLOWED_ENDPOINTS = allowed.join(',');
    readAllowList(env.SIGNAL1_ALLOWED_ENDPOINTS, '--allow-endpoint');
  }
  env.SIGNAL1_SIGNING_SECRET ||= installation.secretFor('webhooks');
  readOutbound(env);
  return Object.fromEntries(
    Object.entries(env).filter(([name]) => /^SIGNAL1_(ALLOWED|SIGNING|SMTP)_/.test(name)),
  );
}
