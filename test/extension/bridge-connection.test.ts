import { expect, test } from 'vitest';
import { connectionLink } from '../../shared/bridge.ts';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { useExtension } from '../support/extension.ts';
import { solidPng } from '../support/pixels.ts';

const lab = useExtension();

async function connectWith(link) {
  const page = await lab.visit(`chrome-extension://${lab.id}/options.html`);
  await page.locator('[name=link]').fill(link);
  await page.keyboard.press('Enter');
  return (await page.waitForSelector('.notice.done, .notice.failed')).evaluate(
    (notice) => notice.textContent,
  );
}

const storedBridge = async () => (await lab.inBackground(() => chrome.storage.local.get())).bridge;

test('one pasted link connects the bridge and tests Confluence', async () => {
  const confluence = await runConfluence('cloud');
  const { url, key } = await runBridge(confluence.environment);
  expect(await connectWith(connectionLink({ url, key }))).toContain(
    `publishes to ${confluence.url} as Chart Bridge`,
  );
  await expect.poll(storedBridge).toEqual({ url, key });
});

test('a wrong key and a stopped bridge are told apart, and neither is kept', async () => {
  const bridge = await runBridge();
  expect(await connectWith(connectionLink({ url: bridge.url, key: 'wrong' }))).toContain(
    'does not know this key',
  );
  await bridge.close();
  expect(await connectWith(connectionLink(bridge))).toContain('No Chartferry bridge answers');
  expect(await storedBridge()).toBeUndefined();
});

test('with no Confluence, the sample dashboard is pushed to the gallery', async () => {
  const { url, key } = await runBridge();
  await lab.setPreferences({ bridge: { url, key } });
  await lab.visit(`${url}/sample`);
  const popup = await lab.openPopup();
  await popup.press('Confluence…');
  expect(await popup.run('Push')).toContain("Saved 8 charts to the bridge's library");

  const gallery = await lab.visit(connectionLink({ url, key }));
  await gallery.waitForSelector('.gallery');
  await expect
    .poll(() =>
      gallery.$$eval(
        '.gallery img',
        (images) => images.filter((image) => image.naturalWidth).length,
      ),
    )
    .toBe(8);
});

test('a visited page can neither call nor read the bridge, though the user is signed in', async () => {
  const bridge = await runBridge();
  await bridge.store({ 'secret.png': solidPng([1, 2, 3]) });
  await (await lab.visit(connectionLink(bridge))).waitForSelector('.gallery');
  const page = await lab.visit(await lab.site.page('<p>Another site</p>'));
  const attempts = await page.evaluate(async (url) => {
    const image = Object.assign(new Image(), { src: `${url}/images/secret.png` });
    const tries = [
      image.decode(),
      fetch(`${url}/api/images`, { credentials: 'include' }),
      fetch(`${url}/healthz`),
    ];
    return (await Promise.allSettled(tries)).map(({ status }) => status);
  }, bridge.url);
  expect(attempts).toEqual(['rejected', 'rejected', 'rejected']);
});
