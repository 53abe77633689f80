import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { setUpPublishing } from '../support/bridge.ts';
import { chartferry } from '../support/command.ts';
import { EDITIONS } from '../support/confluence/simulator.ts';
import { solidPng } from '../support/pixels.ts';

const [RED, BLUE] = [solidPng([255, 0, 0]), solidPng([0, 0, 255])];
const BODY =
  '<p>Caf&eacute;</p><ac:structured-macro ac:name="toc"><ac:parameter ac:name="style">none</ac:parameter><ac:parameter ac:name="maxLevel">2</ac:parameter></ac:structured-macro><p><ac:image><ri:attachment ri:filename="logo.png" /></ac:image></p>';

describe.each(EDITIONS)('on %s', (edition) => {
  const setUp = (options) => setUpPublishing(edition, { body: BODY, ...options });

  test.each([false, true])(
    'a draft that nobody changed holds nothing up (it falls behind: %s)',
    async (keepsOldDraft) => {
      const { confluence, bridge, page } = await setUp({
        switches: { alwaysHasDraft: true, keepsOldDraft, pinsVersion: true },
      });
      for (const [name, bytes] of [
        ['a.png', RED],
        ['b.png', RED],
        ['a.png', BLUE],
      ]) {
        expect((await bridge.publish(page.id, { [name]: bytes })).warnings).toEqual([]);
        expect(confluence.displayed(page, name)).toEqual(bytes);
      }
      page.draft = `${page.draft ?? page.body}<p>Half a thought</p>`;
      expect((await bridge.publish(page.id, { 'c.png': RED })).images[0].embed).toBe('skipped');
    },
  );

  test('unpublished changes are saved over only when the user chooses to', async () => {
    const draft = '<p>Half written</p>';
    const { confluence, bridge, page, push } = await setUp({ draft });
    const { saveAnywayId, warnings } = await push(RED);
    expect([warnings, page.version]).toEqual([[expect.stringContaining('save anyway')], 1]);
    expect(await (await bridge.call('/activity')).text()).toContain('Save anyway');
    expect(await bridge.api(`POST /api/publishes/${saveAnywayId}/save-anyway`)).toMatchObject({
      images: [{ attachment: 'created', embed: 'added' }],
      warnings: [],
    });

    page.draft = '<p>More</p>';
    expect(
      (await bridge.publish(page.id, { 'b.png': RED }, { saveAnyway: 'true' })).images[0].embed,
    ).toBe('added');
    page.draft = '<p>Yet more</p>';
    const file = join(bridge.dataDir, 'c.png');
    writeFileSync(file, RED);
    await chartferry(['publish', file, '--to', page.id, '--save-anyway'], {
      env: confluence.environment,
    });
    expect(page.body.match(/<ac:image/g)).toHaveLength(4);
  });

  test('a new title is an unpublished change, and so is what is written after the warning', async () => {
    const { bridge, page, push } = await setUp({ draft: BODY, draftTitle: 'Renamed' });
    const { saveAnywayId } = await push(RED);
    page.draft = '<p>Written since</p>';
    const saveAnyway = () => bridge.api(`POST /api/publishes/${saveAnywayId}/save-anyway`);
    expect((await saveAnyway()).warnings).toEqual([expect.stringContaining('further')]);
    expect((await saveAnyway()).images[0].embed).toBe('added');
  });

  test('saving anyway never publishes a page that has not been', async () => {
    const { page, push } = await setUp({ status: 'draft', switches: { hidesOtherStatuses: true } });
    expect(await push(RED, { saveAnyway: 'true' })).toMatchObject({
      warnings: [expect.stringContaining('never been published')],
    });
    expect(page).toMatchObject({ status: 'draft', version: 1 });
  });

  test.each([false, true])(
    'what cannot take an image gets its true reason (other statuses are hidden: %s)',
    async (hidesOtherStatuses) => {
      const { confluence, bridge } = await setUp({ switches: { hidesOtherStatuses } });
      const ofCloud = [
        [{ status: 'archived' }, 'is archived'],
        [{ type: 'whiteboard' }, 'a whiteboard'],
      ];
      for (const [state, reason] of [
        [{ status: 'trashed', title: 'Old' }, '"Old" is trashed'],
        [{ status: 'trashed', type: 'blogpost' }, 'is trashed'],
        [{ type: 'comment' }, 'a comment'],
        [{ type: 'attachment' }, 'an attachment'],
        ...(edition === 'cloud' ? ofCloud : []),
      ]) {
        const { id, attachments } = confluence.addPage(state);
        const refusal = { error: 'BAD_PAGE', detail: expect.stringContaining(reason) };
        expect(await bridge.publish(id, { 'a.png': RED })).toMatchObject(refusal);
        expect(await bridge.api(`GET /api/confluence/pages/${id}`)).toMatchObject(refusal);
        expect(attachments).toEqual([]);
      }
      expect(
        (await bridge.publish(`${confluence.url}/display/OPS/Old`, { 'a.png': RED })).detail,
      ).toContain('is trashed');
    },
  );

  test('a blog post is found, published to and updated, by any of its addresses', async () => {
    const { confluence, bridge } = await setUp({
      switches: { pinsVersion: true, alwaysHasDraft: true },
    });
    const post = (createdOn) =>
      confluence.addPage({ type: 'blogpost', title: 'Week in review', createdOn });
    const [, wanted] = [post('2026-03-02'), post('2026-03-09'), post('2026-03-16')];
    const addresses = [
      `/spaces/OPS/blog/2026/03/09/${wanted.id}/Week+in+review`,
      '/display/OPS/2026/03/09/Week+in+review',
    ];
    for (const [index, to] of [
      wanted.id,
      ...addresses.map((path) => confluence.url + path),
    ].entries()) {
      const bytes = solidPng([index, 0, 0]);
      expect(await bridge.publish(to, { 'a.png': bytes })).toMatchObject({
        page: { id: wanted.id },
        warnings: [],
      });
      expect(confluence.displayed(wanted, 'a.png')).toEqual(bytes);
    }
    expect((await bridge.api('GET /api/confluence/pages?q=week')).pages).toHaveLength(4);
    expect(
      (await bridge.api('POST /api/confluence/pages', { parent: wanted.id, title: 'A' })).detail,
    ).toContain('blog post');
  });
});
