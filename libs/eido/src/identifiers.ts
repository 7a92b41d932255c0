import { keyOf, type Named } from '#libs/contracts';

/** NENA's identifiers end in a domain name. This one is reserved, so it can be nobody else's. */
export const DOMAIN = 'signal-one.invalid';

/** NENA allows only letters and digits in the unique part. */
export const trackingIdOf = (id: string): string =>
  `urn:emergency:uid:incidentid:${id.replace(/[^a-z0-9]/gi, '')}:${DOMAIN}`;

export const isOwnTrackingId = (trackingId: string): boolean =>
  trackingId.toLowerCase().endsWith(`:${DOMAIN}`);

/** The UUID that `trackingIdOf` was given, if it made this identifier. */
export function ownIdIn(trackingId: string): string | undefined {
  if (!isOwnTrackingId(trackingId)) return undefined;
  const groups = /:(\w{8})(\w{4})(\w{4})(\w{4})(\w{12}):/.exec(trackingId.toLowerCase());
  return groups?.slice(1).join('-');
}

const UNIT_ID = 'urn:signal-one:unit:';

/** Two jurisdictions may have a unit of one name, so a unit's id says whose it is. */
export const unitIdOf = (unit: Named): string =>
  UNIT_ID + encodeURIComponent(keyOf(unit).toWellFormed());

export function unitKeyIn(id: string): string | undefined {
  try {
    const key = id.startsWith(UNIT_ID) ? decodeURIComponent(id.slice(UNIT_ID.length)) : undefined;
    return key?.includes('\0') ? undefined : key;
  } catch {
    // Not one that `unitIdOf` wrote, so the unit goes by its name.
    return undefined;
  }
}
