import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { HttpApi } from '#libs/api-client';
import { scratchDir } from '#libs/local-servers';
import { Installation } from '../installation';
import { startUp } from './signal1';

export const DESKTOP = { width: 1600, height: 900 };
export const TABLET = { width: 1024, height: 768 };

export const HOSTILE = '<img src=x onerror=alert(1)>';

const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');

/** A real platform and a real Chromium for the tests of one file, which `stop` ends. */
export async function openConsole(args = [], env = {}) {
  const scratch = await scratchDir();
  const platform = await startUp(scratch.path, args, env);
  const consoles = await consolesOf(platform, scratch.path);
  return {
    ...platform,
    ...consoles,
    async stop() {
      await consoles.close();
      await platform.stop();
      await scratch.remove();
    },
  };
}

/** A real Chromium for a platform that is running in that folder, which `close` ends. */
export async function consolesOf(platform, data) {
  const browser = await chromium.launch({ executablePath: join(__dirname, 'chromium.sh') });
  const faults = [];

  const tokenOf = (role, jurisdiction, name = `${jurisdiction} ${role}`) =>
    new Installation(data).token({ id: name, name, role, jurisdiction }, 3600);

  async function newBrowser({ url = platform.url, ...options } = {}) {
    const context = await browser.newContext({ viewport: DESKTOP, baseURL: url, ...options });
    context.setDefaultTimeout(45_000);
    context.on('weberror', (event) => faults.push(event.error().stack));
    context.on('dialog', (dialog) => faults.push(`a script ran: ${dialog.message()}`));
    context.on('request', (request) => {
      if (!request.url().replace('blob:', '').startsWith('http://127.0.0.1:'))
        faults.push(`fetched ${request.url()}`);
    });
    context.on('console', (message) => {
      if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
    });
    return context;
  }

  return {
    data,
    newBrowser,
    tokenOf,
    as: async (...who) => new HttpApi({ url: platform.url, token: await tokenOf(...who) }),
    /** A tab with that sample role, in a browser of its own unless `context` is given. */
    async signIn(role, jurisdiction, { context, ...options } = {}) {
      const page = await (context ?? (await newBrowser(options))).newPage();
      await page.goto('/');
      await page.getByLabel('Jurisdiction').selectOption(jurisdiction);
      await page
        .getByRole('button', { name: new RegExp(`^${role.replace('-', ' ')}`, 'i') })
        .click();
      await page.getByRole('navigation', { name: 'Views' }).waitFor();
      return page;
    },
    /** Closes the browsers, and fails if a page threw, ran a planted script or looked outside. */
    async afterEach() {
      for (const context of browser.contexts()) await context.close();
      expect(faults.splice(0)).toEqual([]);
    },
    close: () => browser.close(),
  };
}

/** Fails on any serious violation. With SCREENSHOTS set to a folder, it also saves a picture. */
export async function inspect(page, name) {
  const folder = process.env.SCREENSHOTS;
  if (folder) {
    const size = page.viewportSize();
    for (const [device, each] of Object.entries({ desktop: DESKTOP, tablet: TABLET })) {
      await page.setViewportSize(each);
      await page.screenshot({ path: join(folder, `${name}.${device}.png`) });
    }
    await page.setViewportSize(size);
  }
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(AXE);
  const violations = await page.evaluate(
    'axe.run({ resultTypes: ["violations"] }).then((it) => it.violations)',
  );
  const serious = violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .flatMap(({ id, nodes }) => nodes.map((node) => `${name}: ${id}: ${node.html}`));
  expect(serious).toEqual([]);
}
