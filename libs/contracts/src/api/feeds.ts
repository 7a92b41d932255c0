import { z } from 'zod';
import { registeredFeed } from '../events';
import { alarmText, label, slug, text } from '../fields';
import { numberBase } from '../region';
import { instant } from '../values';
import { ECC, nothing, pageOf, paging, routesOf } from './route';

const { get, post } = routesOf('activation-intake');

/** A key is this, its feed's id, an underscore and the secret. */
export const FEED_KEY_PREFIX = 's1feed_';

export const feedIdIn = (token: string): string | undefined =>
  token.startsWith(FEED_KEY_PREFIX) ? token.split('_')[1] : undefined;

export const feedView = registeredFeed.omit({ feedId: true }).extend({
  id: z.string(),
  status: z.enum(['waiting', 'live', 'silent', 'revoked']),
  lastHeardAt: instant.nullable(),
  trouble: z.string().nullable().describe('Why the feed says that it cannot hear its source'),
});
export type FeedView = z.infer<typeof feedView>;

const withKey = feedView.extend({
  key: z.string().optional().describe('Shown once: even the answer to a retry lacks it'),
});

const whichRadio = { radio: label(), system: label().optional(), base: numberBase.optional() };
const concerned = z.object({
  activationId: z.string().nullable().describe('Null if the radio has no activation to tell'),
});

export const feedRoutes = {
  addFeed: post('/feeds', {
    summary: 'Add a feed and issue its key. From now on its silence is an alarm',
    roles: [],
    status: 201,
    input: z.strictObject({
      id: slug,
      name: text(100).optional(),
      ecc: slug.optional().describe("The token's jurisdiction by default"),
      system: slug.optional().describe("The ECC's radio system by default"),
      silentAfter: z.number().min(3).max(86_400).default(60),
    }),
    output: withKey,
  }),
  listFeeds: get('/feeds', {
    summary: 'List feeds, and when each was last heard',
    roles: [...ECC, 'auditor'],
    input: z.strictObject(paging),
    output: pageOf(feedView),
  }),
  replaceFeedKey: post('/feeds/{id}/replace-key', {
    summary: 'Issue a new key, which ends the old one and brings back a revoked feed',
    roles: [],
    input: nothing,
    output: withKey,
  }),
  revokeFeed: post('/feeds/{id}/revoke', {
    summary: "End a feed's key, and the watch for its silence",
    roles: [],
    input: nothing,
    output: feedView,
  }),
  reportHeartbeat: post('/heartbeats', {
    summary: "Say, with a feed's key, that the feed is listening",
    roles: ['feed'],
    input: z.object({
      trouble: alarmText().describe('Why it cannot hear its source. This counts as silence'),
    }),
    output: z.object({ feedId: z.string(), nextWithin: z.number().describe('Seconds') }),
  }),
  reportRadioReset: post('/alarms/reset', {
    summary: 'Record, by radio ID, that a radio was reset, which closes nothing',
    roles: ['feed', ...ECC],
    input: z.object(whichRadio),
    output: concerned,
  }),
  reportRadioChannel: post('/alarms/change-channel', {
    summary: 'Record, by radio ID, that a radio changed channel',
    roles: ['feed', ...ECC],
    input: z.object({ ...whichRadio, channel: label().optional(), talkgroup: label().optional() }),
    output: concerned,
  }),
};
