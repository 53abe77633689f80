import { createV1Client, createV2Client } from 'confluence.js';
import { expect, test } from 'vitest';
import { runConfluence } from '../support/bridge.ts';
import { EMAIL, TOKEN } from '../support/confluence/simulator.ts';
import { solidPng } from '../support/pixels.ts';

// The simulator is checked by a client that we did not write, which validates every answer.
async function setUp(apiToken = TOKEN) {
  const confluence = await runConfluence('cloud');
  const config = {
    host: new URL(confluence.url).origin,
    auth: { type: 'basic', email: EMAIL, apiToken },
  };
  return {
    page: confluence.addPage({ title: 'Weekly' }),
    v1: createV1Client(config),
    v2: createV2Client(config),
  };
}

test('confluence.js reads, finds and updates a page', async () => {
  const { page, v1, v2 } = await setUp();
  const id = Number(page.id);
  expect(await v1.users.getCurrentUser()).toMatchObject({ type: 'known' });
  const [space] = (await v2.space.getSpaces({ keys: ['OPS'] })).results;
  expect((await v2.page.getPages({ spaceId: [space.id], title: 'weekly' })).results).toMatchObject([
    { id: page.id },
  ]);

  const update = (number, value) =>
    v2.page.updatePage({
      id,
      body: {
        id: page.id,
        status: 'current',
        title: 'Weekly',
        body: { representation: 'storage', value },
        version: { number },
      },
    });
  await update(2, '<p>New</p>');
  expect(await v2.page.getPageById({ id, bodyFormat: 'storage' })).toMatchObject({
    version: { number: 2 },
    body: { storage: { value: '<p>New</p>' } },
  });
  await expect(update(2, '<p>Stale</p>')).rejects.toMatchObject({ status: 409 });
  await expect(update(3, '<p>Unclosed')).rejects.toMatchObject({ status: 400 });
});

test('confluence.js uploads, lists and downloads attachments', async () => {
  const { page, v1, v2 } = await setUp();
  const file = (content) => ({ filename: 'a.png', content });
  const create = () =>
    v1.contentAttachments.createAttachment({ id: page.id, attachments: file(solidPng([1, 1, 1])) });
  const target = { id: page.id, attachmentId: (await create()).results[0].id };
  await expect(create()).rejects.toMatchObject({ status: 400 });

  const newer = solidPng([2, 2, 2]);
  await v1.contentAttachments.updateAttachmentData({ ...target, attachment: file(newer) });
  const { results } = await v2.attachment.getPageAttachments({
    id: Number(page.id),
    filename: 'a.png',
  });
  expect(results).toMatchObject([
    { id: target.attachmentId, fileSize: newer.length, version: { number: 2 } },
  ]);
  expect(Buffer.from(await v1.contentAttachments.downloadAttatchment(target))).toEqual(newer);
});

test('a wrong token is a 404 on v2 and a 403 on v1', async () => {
  const { page, v1, v2 } = await setUp('wrong');
  await expect(v2.page.getPageById({ id: Number(page.id) })).rejects.toMatchObject({ status: 404 });
  await expect(v1.users.getCurrentUser()).rejects.toMatchObject({ status: 403 });
});
