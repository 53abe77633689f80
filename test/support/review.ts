import { mkdirSync } from 'node:fs';
import axe from 'axe-core';
import { expect } from 'vitest';

const PICTURES = '.cache/screens';
mkdirSync(PICTURES, { recursive: true });

/** Runs axe in both themes, and leaves a picture of each to look at. */
export async function review(name, page, { fullPage = false, settle = async (_) => {} } = {}) {
  await page.evaluate(axe.source);
  for (const value of ['light', 'dark']) {
    await page.emulateMediaFeatures([
      { name: 'prefers-color-scheme', value },
      { name: 'prefers-reduced-motion', value: 'reduce' },
    ]);
    await settle(value);
    await page.screenshot({ path: `${PICTURES}/${name}-${value}.png`, fullPage });
    const { violations } = await page.evaluate('axe.run()');
    expect
      .soft(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        `${name}, ${value}`,
      )
      .toEqual([]);
  }
}
