import type { Method } from '../../../shared/capture.ts';
import { Failure } from '../../../shared/errors.ts';
import { isSameSize, type Size } from '../../../shared/geometry.ts';
import type { Chart } from '../chart.ts';
import { findFault, type Sighting, type Witness } from '../check/check-redraw.ts';
import { isDistorted } from '../dom/placement.ts';
import {
  type Drawing,
  enlargement,
  nothingDrawn,
  UNNOTICED_ENLARGEMENT,
} from '../paint/drawing.ts';
import type { Tools } from '../tools.ts';
import { lookAt, mediaIn, notingCutLegend } from './look.ts';
import { redrawByContainer, redrawByLibrary } from './redraw.ts';
import type { Rest } from './rest.ts';

export interface Drawn extends Drawing {
  method: Method;
  /** A sharper method was tried, and turned down. */
  fellBack?: boolean;
  /** Its library drew it for a recording, at no more pixels than that needs. */
  isRecorded?: boolean;
}

export interface Plan extends Rest {
  /** The size to lay it out at. Without it, the on-screen layout is kept. */
  size?: Size;
  scale: number;
  /** The pixel ratio at which the on-screen layout is sharp once it has been enlarged. */
  enlargedScale: number;
  /** How it looked before we touched it. A chart that has never been shown has none. */
  witness?: Witness;
  unchecked?: boolean;
}

interface Attempt {
  method: Method;
  isNewLayout?: boolean;
  /** Undefined where this method does not apply. */
  draw(): Promise<Sighting | undefined>;
}

/** Why the best method was turned down. */
interface Refusal {
  fault: string;
  isNewLayout?: boolean;
}

/** Draws a chart by the best method whose result agrees with the page. */
export async function drawChart(chart: Chart, plan: Plan, tools: Tools): Promise<Drawn> {
  const { witness } = plan;
  let refusal: Refusal | undefined;
  const asShown = methodAsShown(chart, plan);
  for (const { method, isNewLayout, draw } of await attemptsAt(chart, plan, asShown, tools)) {
    try {
      const drawing = await draw();
      if (!drawing) continue;
      const fault = witness && !plan.unchecked && (await findFault(witness, drawing));
      // Some libraries take no notice of the pixel ratio.
      const isCoarse =
        !isNewLayout &&
        !tools.vector &&
        enlargement(drawing, plan.enlargedScale) > UNNOTICED_ENLARGEMENT;
      const isRecorded = Boolean(tools.vector && chart.library) && method === 'redrawn';
      if (!fault)
        return explained({ ...drawing, isRecorded, method: isCoarse ? asShown : method }, refusal);
      refusal ??= { fault, isNewLayout };
    } catch (cause) {
      if (cause instanceof Failure) throw cause;
      // The error is the library's or the page's own, and would mean nothing to the user.
      refusal ??= { fault: 'failed in its chart library', isNewLayout };
    }
  }
  if (!witness) throw nothingDrawn();
  return explained({ ...(await notingCutLegend(chart, witness, tools)), method: asShown }, refusal);
}

function explained(drawn: Drawn, refusal?: Refusal): Drawn {
  if (!refusal) return drawn;
  const attempt = refusal.isNewLayout ? 'A new layout for this size' : 'A sharper drawing';
  const outcome =
    drawn.method === 'pixels'
      ? "the page's own pixels were used"
      : 'its on-screen layout was scaled instead';
  const warnings = [`${attempt} ${refusal.fault}, so ${outcome}.`, ...drawn.warnings];
  return { ...drawn, fellBack: true, warnings };
}

function methodAsShown(chart: Chart, { library, size }: Plan): Method {
  const media = [chart.root, ...(chart.layers ?? [])].flatMap(mediaIn);
  if (media.some((element) => chart.isWhole || element.matches('canvas'))) return 'pixels';
  // At its own size, a library's SVG is just what a redraw would give.
  return library && !size ? 'redrawn' : 'vector';
}

/** The best first. The witness itself comes after them all. */
async function attemptsAt(
  chart: Chart,
  plan: Plan,
  asShown: Method,
  tools: Tools,
): Promise<Attempt[]> {
  const { size, scale, enlargedScale, library, isMoving, witness } = plan;
  const attempts: Attempt[] = [];
  if (size && !(library?.isRigid && witness)) {
    const draw = async (): Promise<Sighting | undefined> =>
      (library && (await redrawByLibrary(chart, { size, scale }, isMoving, tools))) ??
      redrawByContainer(chart, size, scale, tools);
    attempts.push({ method: 'redrawn', isNewLayout: true, draw });
  }
  if (library && asShown === 'pixels') {
    const draw = () => redrawByLibrary(chart, { scale: enlargedScale }, isMoving, tools);
    attempts.push({ method: 'redrawn', draw });
  }
  const isCoarse = witness && enlargement(witness, enlargedScale) > UNNOTICED_ENLARGEMENT;
  if (
    !library &&
    isCoarse &&
    !size &&
    !tools.vector &&
    !chart.isWhole &&
    !isDistorted(chart.root)
  ) {
    // Most charts redraw only when their size has changed, so it gets one pixel more.
    const nudged = { ...witness.bounds, width: witness.bounds.width + 1 };
    const draw = async (): Promise<Sighting | undefined> => {
      const drawing = await redrawByContainer(chart, nudged, enlargedScale, tools);
      const isSharp = drawing && enlargement(drawing, enlargedScale) <= UNNOTICED_ENLARGEMENT;
      return isSharp && isSameSize(drawing.bounds, nudged, 2) ? drawing : undefined;
    };
    attempts.push({ method: 'redrawn', draw });
  }
  if (tools.vector && !chart.isWhole) {
    const draw = async (): Promise<Sighting> => {
      const drawing = await lookAt(chart, enlargedScale, tools);
      return { ...(await notingCutLegend(chart, drawing, tools)), texts: [] };
    };
    // A chart that follows its container may replace its element as it does.
    const early = size && !library ? await draw() : undefined;
    attempts.push({ method: asShown, draw: async () => early ?? draw() });
  }
  return attempts;
}
