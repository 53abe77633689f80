import { describe, expect, test } from 'vitest';
import { setUpPublishing } from '../support/bridge.ts';
import { EDITIONS } from '../support/confluence/simulator.ts';
import { solidPng } from '../support/pixels.ts';

const RED = solidPng([255, 0, 0]);
const body = '<h1>Intro</h1><p>One</p><h2>Numbers</h2><p>Two</p>';

describe.each(EDITIONS)('on %s', (edition) => {
  test.each([
    [{ position: 'top' }, /^(<p>)?<ac:image.*<h1>Intro/],
    [{ heading: 'numbers' }, /Numbers<\/h2>(<p>)?<ac:image.*<p>Two/],
    [{ heading: 'Missing' }, /Two<\/p>(<p>)?<ac:image/],
    [
      {
        caption: 'Weekly',
        alt: 'Bars',
        width: '500',
        link: 'true',
        source: 'https://d.example.com/a?token=x',
      },
      /ac:alt="Bars" ac:width="500".*Weekly <a href="https:\/\/d.example.com\/a">/,
    ],
  ])('%j places the image', async (fields, expected) => {
    const { page, push } = await setUpPublishing(edition, { body });
    expect((await push(RED, fields)).warnings).toHaveLength(fields.heading === 'Missing' ? 1 : 0);
    expect(page.body).toMatch(expected);
  });

  test('the numbers go along as CSV, and a dry run writes nothing anywhere', async () => {
    const { confluence, bridge, page, push } = await setUpPublishing(edition);
    expect((await push(RED, { dryRun: 'true' })).images).toMatchObject([
      { attachment: 'created', embed: 'added' },
    ]);
    expect([confluence.writes(), (await bridge.api('GET /api/images')).images]).toEqual([[], []]);
    await push(RED, { csv: 'a,b' });
    expect(page.attachments[1]).toMatchObject({
      filename: 'sales.csv',
      versions: [{ mediaType: 'text/csv', bytes: Buffer.from('a,b') }],
    });
  });

  test.each([true, false])(
    'pages are searched, looked up and created (a new page lags: %s)',
    async (newPageLags) => {
      const { confluence, bridge, page } = await setUpPublishing(edition, {
        body,
        switches: { newPageLags },
      });
      expect(
        (await bridge.api(`GET /api/confluence/pages?q=${encodeURIComponent('weekly"')}`)).pages,
      ).toMatchObject([{ id: page.id, space: 'OPS' }]);
      expect((await bridge.api(`GET /api/confluence/pages/${page.id}`)).headings).toEqual([
        'Intro',
        'Numbers',
      ]);
      const create = () =>
        bridge.api('POST /api/confluence/pages', { parent: page.id, title: 'Week 9' });
      expect(confluence.pages.get((await create()).id)).toMatchObject({
        title: 'Week 9',
        parentId: page.id,
      });
      expect((await create()).detail).toContain('already has a page titled');
    },
  );

  test('five changed charts take at most nine requests', async () => {
    const { confluence, bridge, page } = await setUpPublishing(edition);
    const charts = (shade) =>
      Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`${n}.png`, solidPng([shade, n, 0])]));
    await bridge.publish(page.id, charts(0));
    confluence.requests.length = 0;
    await bridge.publish(page.id, charts(1));
    expect(confluence.requests.length).toBeLessThanOrEqual(5 + 4);
  });
});
