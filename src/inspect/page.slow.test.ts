import { once } from 'node:events';
import { get } from 'node:http';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../dev/fixtures/pirene.fixture.js';

const CHROMIUM = process.env.PIRENE_TEST_CHROMIUM;

async function inspected() {
  const { pirene, start } = folderWith();
  pirene('init --from hiddenTerminal');
  const server = start('inspect');
  onTestFinished(() => void server.kill());
  return String((await once(server.stdout, 'data'))[0]).trim();
}

async function pageAt(address) {
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(address);
  return page;
}

const textOf = (page, id) => expect.poll(() => page.getByTestId(id).innerText(), { timeout: 30_000 });

test.runIf(CHROMIUM)(
  'a breakpoint leads to a lost frame and its reason, and the address leads there again',
  async () => {
    const page = await pageAt(await inspected());
    await page.getByLabel('Breakpoint').fill('lost in 0');
    await page.keyboard.press('Enter');
    await page.keyboard.press('c');
    await textOf(page, 'frame').toMatch(/node 0\s.*interference/);
    const position = await page.getByTestId('position').innerText();
    const [event, address] = [Number(/\d+/.exec(position)), page.url()];

    await page.keyboard.press('ArrowLeft');
    await textOf(page, 'position').toContain(`event ${event - 1} `);
    await page.locator('.chart .active').first().waitFor();

    await page.goto('about:blank');
    await page.goto(address);
    await textOf(page, 'position').toBe(position);
  },
);

test.runIf(CHROMIUM)("the user's text stays text", async () => {
  const page = await pageAt(await inspected());
  await page.getByLabel('Breakpoint').fill('state <b>bold</b>');
  await page.keyboard.press('Enter');
  expect(await page.getByRole('alert').innerText()).toContain('<b>bold</b>');
});

test('the server answers only its own page, and serves only its own files', async () => {
  const { hostname, port } = new URL(await inspected());
  const statusOf = async (path, headers = {}) =>
    (await once(get({ hostname, port, path, headers }), 'response'))[0].resume().statusCode;

  expect(hostname).toBe('127.0.0.1');
  expect(await statusOf('/')).toBe(200);
  expect(await statusOf('/', { host: `example.test:${port}` })).toBe(403);
  expect(await statusOf('/', { origin: 'http://example.test' })).toBe(403);
  expect(await statusOf('/../omnetpp.ini')).toBe(404);
});
