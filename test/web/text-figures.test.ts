import { expect, test, vi } from 'vitest';
import { setUpPublishing } from '../support/bridge.ts';
import { textIn } from '../support/decoder.ts';
import { runModel } from '../support/model.ts';
import { signIn } from '../support/pages.ts';
import { runSite } from '../support/pipeline.ts';
import { decode, findColour, inkShare } from '../support/pixels.ts';

vi.setConfig({ testTimeout: 120_000 });

async function setUp(environment = {}) {
  const { bridge, confluence, page } = await setUpPublishing('cloud', { environment });
  const user = await signIn(bridge);
  // The bridge may first have to start a browser of its own.
  user.page.setDefaultTimeout(50_000);
  await user.visit('new');
  return {
    user,
    bridge,
    /** Gives what the Confluence page then shows, having seen that the preview was the same. */
    async publish(name, field = 'Name') {
      await user.fill(field, name);
      // The picture moves what is below it.
      await user.settles();
      await user.press('Add Confluence');
      await user.fill('Page', 'weekly');
      await user.press('Weekly report OPS');
      await user.settles();
      const previewed = await user.page.$eval('.preview img', (image) => [
        image.naturalWidth,
        image.naturalHeight,
      ]);
      await user.leaving(() => user.press('Save and publish'));
      await user.sees('Up to date');
      const image = decode(confluence.displayed(page, `${name}.png`));
      expect([image.width, image.height]).toEqual(previewed);
      return image;
    },
  };
}

const figureOf = async (bridge) => (await bridge.api('GET /api/links')).links[0].figure;

test.each([
  ['Mermaid', [236, 236, 255]],
  ['Graphviz', [224, 236, 255]],
  ['Vega-Lite', [76, 120, 168]],
])('a diagram in %s goes to Confluence', async (language, fill) => {
  const { user, publish } = await setUp();
  await user.choose('A diagram');
  await user.select('Language', language);
  await user.press('Try an example');
  expect(findColour(await publish('Routes'), fill, 2).share).toBeGreaterThan(0.05);
});

test('a styled QR code goes to Confluence, and is edited into a barcode', async () => {
  const { user, bridge, publish } = await setUp();
  await user.choose('A QR code or barcode');
  await user.fill('What it holds', 'Fähre 7');
  await user.select('Dots', 'rounded');
  await user.fill('Colour', '#1e40af');
  const image = await publish('Ticket');
  expect(await textIn(image)).toBe('Fähre 7');
  expect(findColour(image, [30, 64, 175]).share).toBeGreaterThan(0.1);

  await user.follow('Edit');
  await user.settles();
  await user.sees('stay as saved');
  await user.select('Kind of code', 'EAN-13');
  await user.sees('digits', '[role=alert]');
  await user.fill('What it holds', '9521234543213');
  await user.settles();
  await user.leaving(() => user.press('Save and refresh'));
  expect(await figureOf(bridge)).toEqual({
    type: 'ean13',
    text: '9521234543213',
    filename: 'Ticket',
  });
});

test('a label goes to Confluence', async () => {
  const { user, publish } = await setUp();
  await user.choose("A printer's label");
  await user.press('Try an example');
  expect(await textIn(await publish('Parcel'))).toBe('NI-20481');
});

test("a repository's diagram is read from its address, once the site is allowed", async () => {
  const { user, bridge, publish } = await setUp();
  const url = (await runSite()).add('/routes.dot', 'digraph { Kai -> Pier }');
  await user.choose('A diagram');
  await user.tick('Read it from an address, to keep it current');
  await user.fill("The text's address", url);
  await user.press('Read the text');
  await user.press('Allow this site');
  await user.sees('When is it brought up to date?');
  expect(inkShare(await publish('Routes'))).toBeGreaterThan(0.01);
  expect(await figureOf(bridge)).toEqual({
    language: 'graphviz',
    source: { url },
    filename: 'Routes',
  });
});

test('a sentence gives a chart of a table, whose fields can still be changed', async () => {
  const model = await runModel();
  const { user, bridge, publish } = await setUp(model.environment);
  const intent = { type: 'area', x: 'Month', y: 'Isles', title: 'To the isles' };
  model.willSay(intent);
  await user.choose('A pasted table');
  await user.press('Try an example');
  await user.fill('Describe the chart', 'the isles, filled');
  await user.press('Ask the model');
  await user.page.waitForFunction(() =>
    [...document.querySelectorAll('input')].some(({ value }) => value === 'To the isles'),
  );
  expect(inkShare(await publish('Isles', 'Title'))).toBeGreaterThan(0.05);
  expect((await figureOf(bridge)).intent).toEqual({ ...intent, title: 'Isles' });
});

test('a sentence gives the text of a diagram', async () => {
  const model = await runModel();
  const { user, bridge, publish } = await setUp(model.environment);
  const text = 'sequenceDiagram\n  Passenger->>Office: Books\n  Office-->>Passenger: Ticket';
  model.willSay(`\`\`\`mermaid\n${text}\n\`\`\``);
  await user.choose('A diagram');
  await user.fill('Describe it', 'how a passenger books');
  await user.press('Ask the model');
  expect(inkShare(await publish('Booking'))).toBeGreaterThan(0.05);
  expect(await figureOf(bridge)).toEqual({ language: 'mermaid', text, filename: 'Booking' });
});
