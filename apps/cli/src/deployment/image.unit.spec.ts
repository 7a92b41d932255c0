import { readFileSync } from 'node:fs';
import { SERVICE_PROCESS } from '#libs/service-runtime';

it("gives the image's services the memory settings that a local cluster's have", () => {
  const words = readFileSync('Dockerfile', 'utf8').split(/\s+/);
  const settings = Object.entries(SERVICE_PROCESS).map(([name, value]) => `${name}=${value}`);
  expect(words).toEqual(expect.arrayContaining(settings));
});
