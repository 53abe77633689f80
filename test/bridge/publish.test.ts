import { describe, expect, test } from 'vitest';
import { setUpPublishing } from '../support/bridge.ts';
import { EDITIONS, TOKEN } from '../support/confluence/simulator.ts';
import { solidPng } from '../support/pixels.ts';

// Of one length, so that only their bytes tell them apart.
const [RED, BLUE] = [solidPng([255, 0, 0]), solidPng([0, 0, 255])];
const BODY =
  '<p>Caf&eacute;&nbsp;<ac:inline-comment-marker ac:ref="1">kept</ac:inline-comment-marker></p>\n';

describe.each(EDITIONS)('on %s', (edition) => {
  const setUp = (options) => setUpPublishing(edition, { body: BODY, ...options });

  test.each([false, true])(
    'created, unchanged, updated (new version as a list: %s)',
    async (wrapsNewVersion) => {
      const { confluence, page, push } = await setUp({ switches: { wrapsNewVersion } });
      const created = await push(RED, { source: 'Übersicht' });
      expect(created.images).toEqual([
        { filename: 'sales.png', attachment: 'created', embed: 'added' },
      ]);
      expect(created.page).toMatchObject({
        id: page.id,
        url: expect.stringContaining(confluence.url),
      });
      expect(page.body.startsWith(BODY)).toBe(true);

      const writes = confluence.writes();
      expect((await push(RED)).images).toMatchObject([
        { attachment: 'unchanged', embed: 'present' },
      ]);
      expect(confluence.writes()).toEqual(writes);

      expect((await push(BLUE)).images).toMatchObject([
        { attachment: 'updated', embed: 'present' },
      ]);
      expect(page.body.match(/<ac:image/g)).toHaveLength(1);
      expect(page.attachments[0].versions).toMatchObject([
        {
          bytes: RED,
          mediaType: 'image/png',
          minorEdit: true,
          comment: 'Published by Chartferry from Übersicht',
        },
        { bytes: BLUE, mediaType: 'image/png' },
      ]);
    },
  );

  test('several images are uploaded first, and the page is saved once', async () => {
    const { confluence, bridge, page } = await setUp();
    await bridge.publish(page.id, { 'a.png': RED, 'b.png': BLUE, '売上.png': RED });
    expect(confluence.writes().map((line) => line.split(' ')[0])).toEqual([
      'POST',
      'POST',
      'POST',
      'PUT',
    ]);
    expect(page.body.match(/<ac:image/g)).toHaveLength(3);
  });

  test('an image that was taken off the page is shown again, without a new upload', async () => {
    const { page, push } = await setUp();
    await push(RED);
    page.body = BODY;
    expect((await push(RED)).images).toMatchObject([{ attachment: 'unchanged', embed: 'added' }]);
  });

  test("a rival's edit survives", async () => {
    const { confluence, page, push } = await setUp();
    confluence.intercept(/^PUT/, () => Object.assign(page, { body: '<p>Rival</p>', version: 2 }));
    await push(RED);
    expect(page.body).toMatch(/^<p>Rival<\/p>.*sales\.png/);
  });

  test('the page is given by any of its addresses', async () => {
    const { confluence, bridge, page } = await setUp();
    const idOf = async (path) =>
      (await bridge.publish(confluence.url + path, { 'a.png': RED })).page?.id;
    expect(await idOf(`/spaces/OPS/pages/${page.id}/Weekly+report`)).toBe(page.id);
    expect(await idOf('/display/OPS/Weekly+report')).toBe(page.id);
    expect(await idOf('/spaces/OPS/overview')).toBe(confluence.home.id);
  });

  test.each([
    ['a wrong token', { environment: { CONFLUENCE_TOKEN: 'wrong' } }, 'CONFLUENCE_TOKEN_REJECTED'],
    [
      'a token taken as anonymous',
      { environment: { CONFLUENCE_TOKEN: 'wrong' }, switches: { badTokenIsAnonymous: true } },
      'CONFLUENCE_TOKEN_REJECTED',
    ],
    ['a login page', { switches: { behindLogin: true } }, 'CONFLUENCE_LOGIN_PAGE'],
    ['a hidden page', { restricted: 'read' }, 'PAGE_NOT_FOUND'],
    ['a read-only page', { restricted: 'edit' }, 'CONFLUENCE_FORBIDDEN'],
    ['a trashed page', { status: 'trashed' }, 'BAD_PAGE'],
    ['a file over the limit', { switches: { attachmentLimit: 10 } }, 'TOO_LARGE'],
  ])('%s is explained, and the page is untouched', async (_, options, error) => {
    const { page, push } = await setUp(options);
    expect(await push(RED)).toMatchObject({ error });
    expect(page).toMatchObject({ body: BODY, version: 1, attachments: [] });
  });

  test("another site's address is refused, though its id exists here", async () => {
    const { confluence, bridge, page } = await setUp();
    const answer = await bridge.publish(
      `https://other.example.com/wiki/spaces/A/pages/${page.id}`,
      { 'a.png': RED },
    );
    expect(answer).toMatchObject({ status: 400, error: 'BAD_PAGE' });
    expect(confluence.writes()).toEqual([]);
  });

  test('the token stays out of answers, even when a proxy echoes it', async () => {
    const { confluence, push } = await setUp();
    confluence.intercept(/^POST/, (_, reply) =>
      reply.code(400).send({ message: `Bad header ${TOKEN}` }),
    );
    const { detail } = await push(RED);
    expect(detail).toContain('Bad header');
    expect(detail).not.toContain(TOKEN);
  });
});
