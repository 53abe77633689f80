import { expect, test } from 'vitest';
import { leavesOf } from '../../shared/scene/scene.ts';
import { sceneToSvg } from '../../shared/scene/to-svg.ts';
import { svgChart } from '../fixtures/pages.ts';
import { useEngine } from '../support/engine.ts';
import { decode, difference } from '../support/pixels.ts';
import { renderSvg } from '../support/vectors.ts';

const lab = useEngine();
const LOOK = { width: 800, height: 400, background: 'white' };

const MARKERS = `
  <marker id="arrow" viewBox="0 0 10 10" refX="8" refY="5" markerWidth="5" markerHeight="8" orient="auto-start-reverse"><path d="M0 0L10 5L0 10z" fill="context-stroke"/></marker>
  <marker id="flag" markerUnits="userSpaceOnUse" markerWidth="9" markerHeight="9" orient="auto"><g transform="translate(2)"><rect width="20" height="5" fill="blue"/></g></marker>
  <marker id="dot" orient="45" overflow="visible"><circle cx="2" r="2" fill="green"/></marker>`;

test('markers are vectors, turned, sized, cut and coloured as on screen', async () => {
  const arrows = Array.from(
    { length: 14 },
    (_, at) =>
      `<path d="M${10 + 13 * at} 8q${at - 7} 10 4 22" marker-start="url(#arrow)" marker-end="url(#arrow)"/><circle r="1"/>`,
  );
  const inside = `${MARKERS}<g fill="none" stroke="red" stroke-width="1.5">${arrows.join('')}
    <polyline points="20,45 60,70 100,45 140,70" marker-mid="url(#flag)" marker-end="url(#dot)"/>
    <polygon points="160,45 185,45 170,70" marker-start="url(#flag)" transform="rotate(3)"/></g>`;
  const tab = await lab.open(svgChart('fill="#eee"', inside));
  const { scene } = await tab.trace(LOOK);
  expect(leavesOf(scene.nodes).filter(({ kind }) => kind === 'bitmap')).toEqual([]);

  const [{ id }] = (await tab.engine.list()).charts;
  const { dataUrl } = await tab.engine.capture(id, { ...LOOK, scale: 1, format: 'png' });
  const traced = renderSvg(Buffer.from(sceneToSvg(scene)), 1);
  expect(difference(traced, decode(dataUrl), { patch: 4, tolerance: 48 })).toBeLessThan(0.0005);
});
