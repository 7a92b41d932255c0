import { sharing } from './shared-lookup';

it('asks once for a host while its answer is awaited, and afresh afterwards', () => {
  const [asked, heard] = [[], []];
  const lookup = sharing((host, _, answer) => asked.push({ host, answer }));
  const ask = (host) => lookup(host, {}, (_, address) => heard.push([host, address]));
  ['slow.example', 'slow.example', 'quick.example'].forEach(ask);
  asked[0].answer(null, 'an address');
  ask('slow.example');
  expect(asked.map(({ host }) => host)).toEqual(['slow.example', 'quick.example', 'slow.example']);
  expect(heard).toEqual(Array(2).fill(['slow.example', 'an address']));
});
