import { reachable, readOutbound } from './outbound';

// Nothing here opens a connection: these are the rules of matching alone.
const env = {
  SIGNAL1_ALLOWED_ENDPOINTS:
    'https://cad.example/hooks, https://*.police.example:8443 mailto:*@pager.example,mailto:chief@fire.example',
  SIGNAL1_SIGNING_SECRET: 's'.repeat(32),
  SIGNAL1_SMTP_URL: 'smtp://relay.example',
  SIGNAL1_SMTP_FROM: 'ecc@fire.example',
};

it.each([
  ['https://cad.example/hooks', 'https://cad.example/hooks'],
  ['HTTPS://CAD.example:443/hooks/a', 'https://cad.example/hooks/a'],
  ['https://east.police.example:8443', 'https://east.police.example:8443/'],
  ['mailto:5550100@Pager.example', 'mailto:5550100@pager.example'],
  ['mailto:chief@fire.example', 'mailto:chief@fire.example'],
])('allows %s', (given, url) => expect(reachable(readOutbound(env), given)).toMatchObject({ url }));

it.each([
  ['http://cad.example/hooks', 'allow-list'],
  ['https://cad.example:444/hooks', 'allow-list'],
  ['https://cad.example/hooks-too', 'allow-list'],
  ['https://cad.example/hooks/../admin', 'allow-list'],
  ['https://cad.example/hooks/%2e%2e/admin', 'allow-list'],
  ['https://cad.example/hooks/..%2fadmin', 'escaped slash'],
  ['https://cad.example.other.example/hooks', 'allow-list'],
  ['https://cad.example@other.example/hooks', 'no user'],
  ['https://cad.example/hooks?token=1', 'query'],
  ['https://police.example:8443', 'allow-list'],
  ['https://notpolice.example:8443', 'allow-list'],
  ['https://*.police.example:8443', '*'],
  ['ftp://cad.example/hooks', 'begins'],
  ['mailto:deputy@fire.example', 'allow-list'],
  ['mailto:*@pager.example', 'one mail address'],
  ['mailto:a@other.example,b@pager.example', 'one mail address'],
  ['mailto:a%other.example@pager.example', 'one mail address'],
  ['mailto:a@pager.example\r\nBcc: b@pager.example', 'one mail address'],
])('refuses %j', (given, why) =>
  expect(reachable(readOutbound(env), given)).toEqual(expect.stringContaining(why)),
);

it('allows nothing by default, and no mail without a relay', () => {
  expect(reachable(readOutbound({}), 'https://cad.example/hooks')).toMatch('allow-list');
  const unrelayed = readOutbound({ ...env, SIGNAL1_SMTP_URL: '' });
  expect(reachable(unrelayed, 'mailto:chief@fire.example')).toMatch('SIGNAL1_SMTP_URL');
});

it.each([
  ['SIGNAL1_ALLOWED_ENDPOINTS', 'https://a:hunter2@cad.example'],
  ['SIGNAL1_ALLOWED_ENDPOINTS', 'https://*'],
  ['SIGNAL1_SIGNING_SECRET', 'hunter2'],
  ['SIGNAL1_SMTP_URL', 'http://a:hunter2@relay.example'],
  ['SIGNAL1_SMTP_URL', 'smtp://a:hunter2%@relay.example'],
  ['SIGNAL1_SMTP_FROM', 'hunter2'],
])('names %s when it is wrong, and does not quote it (%#)', (name, value) => {
  const read = () => readOutbound({ ...env, [name]: value });
  expect(read).toThrow(name);
  expect(read).not.toThrow('hunter2');
});
