// Brings a chart's animations to an end.
import type { Undo } from '../../../shared/undo.ts';
import type { Chart } from '../chart.ts';
import { lineage } from '../dom/elements.ts';
import type { Tools } from '../tools.ts';

export interface Rest {
  isMoving: boolean;
  /** Set when its library is within reach. */
  library?: { isRigid: boolean };
}

/** Ends the chart's animations, and holds still whatever would never end, until `undo` runs. */
export async function bringToRest(chart: Chart, tools: Tools, undo: Undo): Promise<Rest> {
  const { root, picked } = chart;
  const page = tools.pageWorld(root);
  // A card that fades or slides in changes the chart's looks as much as its own animation does.
  const around = lineage(root).flatMap((level) => level.getAnimations());
  for (const animation of [...around, ...root.getAnimations({ subtree: true })]) {
    if (Number.isFinite(animation.effect?.getComputedTiming().endTime)) {
      if (animation.playState === 'running' && animation.timeline === document.timeline)
        animation.finish();
    } else {
      const { playbackRate } = animation;
      undo.add(() => Object.assign(animation, { playbackRate }));
      animation.playbackRate = 0;
    }
  }
  if (chart.library) undo.add(() => page.release().catch(() => {}));
  const library = (chart.library && (await page.hold().catch(() => null))) || undefined;
  const isMoving = !picked && !(await settle(chart, tools));
  for (const svg of [root, ...root.querySelectorAll('svg')]) {
    if (!(svg instanceof SVGSVGElement) || svg.animationsPaused()) continue;
    svg.pauseAnimations();
    undo.add(() => svg.unpauseAnimations());
  }
  return { isMoving, library };
}

/** Resolves to false if it was still moving when the time ran out. */
export async function settle({ root, library }: Chart, tools: Tools): Promise<boolean> {
  const isFinished =
    library &&
    (await tools
      .pageWorld(root)
      .finish()
      .catch(() => false));
  return isFinished || tools.untilStill(root);
}
