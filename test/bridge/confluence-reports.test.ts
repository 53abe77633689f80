import { describe, expect, test } from 'vitest';
import { setUpPublishing } from '../support/bridge.ts';
import { EDITIONS } from '../support/confluence/simulator.ts';
import { solidPng } from '../support/pixels.ts';

// Each test is a fault that users of other Confluence clients have reported. Those about tokens,
// login pages, conflicts, the order of upload and save, and unchanged sizes are in publish.test.ts.
const [RED, BLUE] = [solidPng([255, 0, 0]), solidPng([0, 0, 255])];
const UNCERTAIN = [
  'pinsVersion',
  'alwaysHasDraft',
  'listLags',
  'wrapsNewVersion',
  'rewritesOnSave',
  'dropsComments',
  'ignoresIdenticalSave',
];

describe.each(EDITIONS)('on %s', (edition) => {
  const setUp = (options = {}) => setUpPublishing(edition, options);

  test.each(
    UNCERTAIN.flatMap((name) => [
      [name, true],
      [name, false],
    ]),
  )('readers see the new picture, with %s %s', async (name, value) => {
    const { confluence, page, push } = await setUp({ switches: { [name]: value } });
    for (const bytes of [RED, BLUE]) {
      expect(await push(bytes)).toMatchObject({ status: 200, warnings: [] });
      expect(confluence.displayed(page, 'sales.png')).toEqual(bytes);
    }
    expect([page.body.match(/<ac:image/g).length, page.attachments.length]).toEqual([1, 1]);
  });

  test('no route is used that is absent or retired, and nothing but the body is written', async () => {
    const { confluence, page, push } = await setUp({
      switches: { keepsExchanges: true },
      body: '<ac:inline-comment-marker ac:ref="7">x</ac:inline-comment-marker>',
    });
    for (const bytes of [RED, BLUE]) await push(bytes);
    expect(confluence.exchanges.filter(({ status }) => [405, 410].includes(status))).toEqual([]);
    expect(
      JSON.stringify(
        confluence.exchanges.filter(({ method }) => method === 'PUT').map(({ body }) => body),
      ),
    ).not.toMatch(/metadata|appearance/);
    expect(page).toMatchObject({ minorEdit: true, body: expect.stringContaining('ac:ref="7">x<') });
    expect(page.attachments[0].versions.map(({ minorEdit }) => minorEdit)).toEqual([true, true]);
  });

  test('a file that somebody else uploaded is compared by its bytes, and the token stays home', async () => {
    const { confluence, page, push } = await setUp();
    confluence.attach(page, { filename: 'sales.png', mediaType: 'image/png', bytes: RED });
    expect((await push(RED)).images).toMatchObject([{ attachment: 'unchanged', embed: 'added' }]);
    expect(confluence.mediaRequests.map(({ authorization }) => authorization)).toEqual(
      edition === 'cloud' ? [undefined] : [],
    );
  });

  test('an SVG keeps its type in every version, and gets the declaration it needs', async () => {
    const { confluence, bridge, page } = await setUp();
    for (const width of [8, 9])
      await bridge.publish(page.id, {
        'a.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="9"/>`,
      });
    expect(confluence.displayed(page, 'a.svg').toString()).toMatch(/^<\?xml.*width="9"/s);
  });

  test('a 503 that leaves a corrupt file behind is mended by a new version', async () => {
    const { confluence, page, push } = await setUp();
    confluence.intercept(/^POST/, (_, reply) => {
      confluence.attach(page, {
        filename: 'sales.png',
        mediaType: 'image/png',
        bytes: Buffer.alloc(RED.length),
        comment: 'Published by Chartferry',
      });
      return reply.code(503).send();
    });
    expect((await push(RED)).images).toMatchObject([{ attachment: 'created' }]);
    expect(confluence.displayed(page, 'sales.png')).toEqual(RED);
  });

  test('a name in another script, or with a folder, is stored and found again', async () => {
    const { bridge, page } = await setUp();
    const outcomes = [];
    for (const bytes of [RED, BLUE])
      outcomes.push(
        ...(
          await bridge.api(`POST /api/images/confluence/${page.id}`, {
            filename: 'out/Übersicht "1".png',
            data: bytes.toString('base64'),
          })
        ).images,
      );
    expect(outcomes).toMatchObject([
      { filename: 'Ubersicht-1.png', attachment: 'created' },
      { attachment: 'updated' },
    ]);
  });

  test('an "unreconciled" page is tried again', async () => {
    const { confluence, push } = await setUp();
    confluence.intercept(/^PUT/, (_, reply) =>
      reply.code(400).send({ message: 'Page is unreconciled' }),
    );
    expect((await push(RED)).images).toMatchObject([{ attachment: 'created', embed: 'added' }]);
  });

  test('markup in a caption stays text, and CDATA is left alone', async () => {
    const body = '<ac:plain-text-body><![CDATA[a < b && ]] >]]></ac:plain-text-body>';
    const { page, push } = await setUp({ body });
    expect((await push(RED, { caption: '<b>]]> & co', alt: '"' })).status).toBe(200);
    expect(page.body).toContain('&lt;b&gt;]]&gt; &amp; co');
    expect(page.body.startsWith(body)).toBe(true);
  });

  test('the 53rd attachment is found', async () => {
    const { confluence, page, push } = await setUp();
    for (let file = 0; file < 52; file++)
      confluence.attach(page, { filename: `${file}.png`, mediaType: 'image/png', bytes: RED });
    await push(RED);
    expect((await push(BLUE)).images).toMatchObject([{ attachment: 'updated' }]);
  });

  test('a bare 500 is reported with its request id, and the attachment is never deleted', async () => {
    const { confluence, bridge, page, push } = await setUp();
    await push(RED);
    confluence.intercept(
      /^POST/,
      (_, reply) => reply.code(500).header('x-arequestid', 'req-42').send(),
      99,
    );
    const queued = await bridge.services.publishes.publish(
      page.id,
      await bridge.services.library.add([{ filename: 'sales.png', bytes: BLUE }]),
      {},
      500,
    );
    expect(queued.detail).toMatch(/500.*req-42/);
    expect(confluence.requests.join()).not.toContain('DELETE');
  });

  test.each([
    ['an unpublished draft', { draft: '<p>Half written</p>' }, /unpublished changes/],
    ['a page never published', { status: 'draft' }, /never been published/],
    ...(edition === 'cloud'
      ? [['an empty live doc', { subtype: 'live', body: '' }, /live doc/]]
      : []),
  ])(
    'with %s the image is attached, the page is not saved, and it says why',
    async (_, state, reason) => {
      const { page, push } = await setUp(state);
      expect(await push(RED)).toMatchObject({
        images: [{ attachment: 'created', embed: 'skipped' }],
        warnings: [expect.stringMatching(reason)],
      });
      expect(page).toMatchObject({ ...state, version: 1 });
    },
  );
});

test('raising the version can be turned off', async () => {
  const { page, push } = await setUpPublishing('cloud', {
    environment: { CONFLUENCE_RAISE_VERSION: 'false' },
  });
  for (const bytes of [RED, BLUE]) await push(bytes);
  expect(page.version).toBe(2);
});
