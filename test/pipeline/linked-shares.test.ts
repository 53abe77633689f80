import { expect, test } from 'vitest';
import { allSeenOf, dataOf, elementOn, numbersOf, setUpFollowing } from '../support/following.ts';
import { salesOf } from '../support/pipeline.ts';
import { barConfig } from '../support/render.ts';

async function setUp(fields = {}) {
  const lab = await setUpFollowing();
  const { api } = lab.bridge;
  const figure = { source: lab.source, ...fields };
  const path = `/api/links/${(await api('POST /api/links', { figure, to: [] })).id}`;
  const { image } = await api(`POST ${path}/refresh`);
  return {
    ...lab,
    image,
    path,
    edit: (changes) => api(`PATCH ${path}`, { figure: { ...figure, ...changes } }),
    shareAs: (key = undefined) => api(`POST /api/images/${image}/share`, {}, key),
  };
}

test("a linked image's share follows its link as it is edited, until that is gone", async () => {
  const { bridge, serve, secrets, pass, image, path, edit, shareAs } = await setUp();
  const share = await shareAs();
  expect([image, share.title]).toEqual(['payroll.png', 'Chart']);
  serve(salesOf(5, 1));
  expect(await numbersOf(share)).toEqual([5, 1]);
  expect(await allSeenOf(share)).not.toMatch(secrets);

  await edit({ intent: { type: 'pie' }, background: 'ivory' });
  pass();
  expect((await dataOf(share)).config.type).toBe('pie');
  expect(await elementOn(share)).toMatchObject({ background: 'ivory', refresh: '60' });

  await edit({ source: undefined, chart: barConfig() });
  pass();
  const last = await dataOf(share);
  expect(last.config.data.labels).toEqual(['A', 'B']);

  await bridge.api(`DELETE ${path}`);
  pass();
  expect(await dataOf(share)).toEqual({
    error: 'NOT_FOUND',
    detail: 'This chart is no longer kept current.',
  });
  expect([(await elementOn(share)).data, (await fetch(share.url)).status]).toEqual([last, 200]);
});

test('it keeps to the columns of its link, or to its own while an edited link has not run', async () => {
  const { serve, secrets, pass, edit, shareAs } = await setUp();
  const [share, fault] = [await shareAs(), '{"items":[{"fault":"Token expired","code":401}]}'];
  serve(fault);
  expect((await dataOf(share)).error).toBe('SOURCE_FAILED');
  expect(await elementOn(share)).toEqual({
    fill: '',
    src: `shared/${share.id}/data`,
    refresh: '60',
  });
  expect(await allSeenOf(share)).not.toMatch(secrets);

  await edit({ intent: { title: 'Sales' } });
  serve(salesOf(5, 1));
  pass();
  expect(await numbersOf(share)).toEqual([5, 1]);
  serve(fault);
  pass();
  expect((await dataOf(share)).error).toBe('SOURCE_FAILED');
});

test('a key that cannot see the link shares only the picture', async () => {
  const { bridge, shareAs } = await setUp();
  for (const rights of [{}, { scopes: ['read', 'render', 'links'], spaces: ['OPS'] }]) {
    const { key } = await bridge.api('POST /api/keys', { name: 'Other', ...rights });
    const { url, page, embed } = await shareAs(key);
    expect([page, embed]).toEqual([null, `<img src="${url}" alt="Chart"/>`]);
    expect((await fetch(`${url}/data`)).status).toBe(404);
  }
});

test('a linked chart goes by its new title on the Charts pages', async () => {
  const first = { intent: { title: 'Cars' }, filename: 'Cars' };
  const { bridge, image, path, edit } = await setUp(first);
  await edit({ intent: { title: 'Vans/lorries' } });
  await bridge.api(`POST ${path}/refresh`);
  for (const page of ['/', `/library/${image}`]) {
    const html = await (await bridge.call(page)).text();
    expect(html).toContain('>Vans/lorries<');
    expect(html).not.toMatch(/Cars(?!\.png)/);
  }
});
