import type { Mermaid, MermaidConfig } from 'mermaid';
import { Failure } from '../../../../../shared/errors.ts';
import { area, grow } from '../../../../../shared/geometry.ts';
import { FONT_FAMILY, type Sketch } from '../../browser/drawing-page.ts';
import { mount, serve } from '../../browser/page/serve.ts';
import type { MermaidOrder } from '../order.ts';
import { culpritOf } from './culprit.ts';
import { explain, MAX_EDGES, unknownType } from './explain.ts';
import { backgroundFor } from './ground.ts';
import { warningsOfOmissions } from './omissions.ts';
import { assertTasksKnown, boundsOfPlot } from './overreach.ts';
import { titleOf } from './title.ts';

/** Its own script runs before this one. */
declare const mermaid: Mermaid;

const MARGIN = 12;
/** A diagram's own config cannot change these. */
const FIXED: MermaidConfig = {
  securityLevel: 'strict',
  startOnLoad: false,
  suppressErrorRendering: true,
  maxTextSize: Number.MAX_SAFE_INTEGER,
  maxEdges: MAX_EDGES,
  arrowMarkerAbsolute: false,
  // These need KaTeX's stylesheet and fonts.
  legacyMathML: false,
  forceLegacyMathML: false,
};

async function draw(order: MermaidOrder): Promise<Sketch> {
  const { text, theme } = order;
  // Some ids are made of it.
  Date.now = () => 0;
  mermaid.initialize({
    ...FIXED,
    secure: ['secure', 'dompurifyConfig', ...Object.keys(FIXED)],
    theme,
    fontFamily: FONT_FAMILY,
  });
  const { svg: markup, diagramType } = await mermaid
    .render('diagram', text)
    .catch(async (cause) => {
      const findCulprit = () => culpritOf(text, cause, (part) => mermaid.render('part', part));
      throw await explain(cause, order, findCulprit);
    });
  if (diagramType === 'error') throw unknownType(order);
  if (diagramType === 'gantt') assertTasksKnown(order);
  const config = mermaid.mermaidAPI.getConfig();
  const svg = mount(markup);
  // It would move with every drawing, and stand still in a kept picture.
  svg.querySelector('g.today')?.remove();

  const warnings = warningsOfOmissions(svg, text, config);
  // Mermaid's own view has margins of any size, and can cut off a title.
  const { x, y, width, height } =
    diagramType === 'xychart' ? boundsOfPlot(svg, warnings) : svg.getBBox();
  if (area({ width, height }) === 0)
    throw new Failure('BAD_FIGURE', 'The diagram has nothing to draw, only its type.');
  const size = { width: Math.ceil(width), height: Math.ceil(height) };
  const view = grow({ x: Math.round(x), y: Math.round(y), ...size }, MARGIN);
  svg.setAttribute('viewBox', `${view.x} ${view.y} ${view.width} ${view.height}`);

  return {
    size: { width: view.width, height: view.height },
    title: titleOf(text, svg, diagramType),
    background: backgroundFor(order.background, svg, config, warnings),
    warnings,
  };
}

serve(draw);
