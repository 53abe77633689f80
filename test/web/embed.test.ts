import { expect, test } from 'vitest';
import { runBridge } from '../support/bridge.ts';
import { signIn } from '../support/pages.ts';
import { barConfig } from '../support/render.ts';

test("a chart's page gives code to embed, which lasts as long as a share can", async () => {
  const bridge = await runBridge();
  const figure = { chart: barConfig(), filename: 'Sales' };
  const { id } = await bridge.api('POST /api/links', { figure, to: [] });
  await bridge.api(`POST /api/links/${id}/refresh`);
  const user = await signIn(bridge);
  await user.visit(`links/${id}`);
  await user.press('Embed');
  await user.sees(/Anyone who has the code.*10 years.*Copy/s);

  const [{ embed, expiresAt }] = (await bridge.api('GET /api/shares')).shares;
  expect(await user.text('output code')).toBe(embed);
  expect((Date.parse(expiresAt) - Date.now()) / 86_400_000).toBeCloseTo(3650, 0);

  await user.press('Share by link');
  await user.sees(/\/shared\/.*30 days/s);
});
