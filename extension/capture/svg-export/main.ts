import { answer, type Call } from '../../../shared/rpc.ts';
import { toColour } from '../../../shared/scene/colour.ts';
import { rectangle, type Shape } from '../../../shared/scene/scene.ts';
import { escapeXml, sceneToSvg, tag } from '../../../shared/scene/to-svg.ts';
import type { ExportedSvg, SvgExportApi } from '../../../shared/svg-export.ts';
import { boxOf } from '../dom/elements.ts';
import { isTransient } from '../find/roles.ts';
import { looksAlike } from '../vector/looks-alike.ts';
import { traceSvg } from '../vector/trace-svg.ts';
import { copyOf, pictureOf, withPageCss } from './copies.ts';
import { withoutHtml } from './without-html.ts';

// The entry point that the bridge injects beside a diagram that it has drawn.

const MAX_CHECKED_SIDE = 4000;

async function exportSvg(background: string, title: string): Promise<ExportedSvg> {
  const drawn = document.querySelector('svg') as SVGSVGElement;
  const box = boxOf(drawn);
  // Compared at no more than its own size, where the tolerance fits its lines and letters.
  const zoom = Math.min(
    1 / (drawn.getScreenCTM()?.a ?? 1),
    MAX_CHECKED_SIDE / Math.max(box.width, box.height),
  );
  const checked = { x: 0, y: 0, width: box.width * zoom, height: box.height * zoom };
  const original = [{ box: checked, svg: pictureOf(drawn) }];
  const fill = toColour(background);
  const backdrop: Shape[] = fill[3] > 0 ? [{ kind: 'shape', path: rectangle(box), fill }] : [];
  const isFaithful = (markup: string): Promise<boolean> =>
    looksAlike(original, [{ box: checked, svg: withPageCss(markup) }], checked, '#888');

  for (const part of drawn.querySelectorAll('[id], [class]')) if (isTransient(part)) unname(part);
  // A browser takes only the inner of two shifts, and librsvg would add them up.
  for (const text of drawn.querySelectorAll('text[dy]'))
    if (text.firstChild instanceof Element && text.firstChild.hasAttribute('dy'))
      text.removeAttribute('dy');
  // A browser shows a line break as a space, and librsvg as nothing.
  for (const text of drawn.querySelectorAll('text, tspan'))
    for (const part of text.childNodes)
      if (part instanceof Text) part.data = part.data.replaceAll('\n', ' ');
  const svg = drawn.querySelector('foreignObject') ? await withoutHtml(drawn) : drawn;
  // A gradient or a shadow is better kept by the copy than turned into a bitmap.
  const scene = await traceSvg(svg, box, 0);
  if (scene && (await isFaithful(sceneToSvg(scene)))) {
    const nodes = [...backdrop, ...scene.nodes];
    return { markup: sceneToSvg({ ...scene, nodes }, title), isFaithful: true };
  }
  const copy = await copyOf(svg);
  const head =
    (title && tag('title', {}, escapeXml(title))) +
    (fill[3] > 0 ? tag('rect', { ...box, fill: `rgba(${fill})` }) : '');
  return { markup: copy.replace('>', () => `>${head}`), isFaithful: await isFaithful(copy) };
}

/** The engine leaves out what is named like a page's tooltip or toolbar. Here that is a diagram's subject. */
function unname(part: Element): void {
  part.removeAttribute('id');
  if (isTransient(part)) part.removeAttribute('class');
}

const api: SvgExportApi = { exportSvg };
Object.assign(globalThis, { svgExport: (call: Call) => answer(api, call) });
