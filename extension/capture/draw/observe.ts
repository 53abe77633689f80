import type { Box } from '../../../shared/geometry.ts';
import { boundsOf } from '../chart.ts';
import { type Backdrop, backdropOf } from '../paint/backdrop.ts';
import type { Drawing } from '../paint/drawing.ts';
import { glimpse, matchesScreen, showsOnScreen } from '../proof/check-screen.ts';
import { fingerprintOf } from '../stillness.ts';
import type { Tools } from '../tools.ts';
import { arrange } from './arrange.ts';
import { lookAt } from './look.ts';
import type { Rest } from './rest.ts';
import { groundOf, isUnsized, type Setting, type Surroundings } from './setting.ts';

interface Observation {
  /** Undefined for a chart that has never been shown. */
  shown?: Drawing;
  backdrop: Backdrop;
  /** Also where no screenshot was to be had. */
  isLikeScreen: boolean;
}

/** Copies the chart before anything is changed, and holds the copy against the screen. */
export async function observe(
  setting: Setting,
  around: Surroundings,
  { isMoving }: Rest,
  scale: number,
  tools: Tools,
): Promise<Observation> {
  const { chart, region } = setting;
  const anchor = setting.card ?? chart.root;
  const backdropFor = (bounds: Box): Promise<Backdrop> =>
    backdropOf(groundOf(setting), bounds, scale);
  if (isUnsized(chart, boundsOf(chart)))
    return { backdrop: await backdropFor(region), isLikeScreen: true };

  const attempt = async (age: 'fresh' | 'recent'): Promise<Observation> => {
    const isOnScreen = !chart.hidden && !isMoving && showsOnScreen(anchor, region);
    const before = isOnScreen && fingerprintOf(chart.root);
    const screen = isOnScreen ? await glimpse(anchor, region, tools.host, age) : undefined;
    const shown = await lookAt(chart, scale, { ...tools, vector: undefined }).catch((cause) => {
      if (!(chart.hidden && chart.library)) throw cause;
      return undefined;
    });
    const parts = [around.frame, shown, ...around.companions].flatMap((part) => part?.bounds ?? []);
    // A live chart may have got new numbers between the screenshot and the copy.
    const isComparable = screen && fingerprintOf(chart.root) === before;
    const all = shown && arrange(shown, shown.bounds, around);
    const backdrop = await backdropFor(all?.bounds ?? region);
    const isLikeScreen =
      !isComparable ||
      !all ||
      (await matchesScreen(screen, anchor, all, {
        backdrop,
        parts,
        neighbours: setting.neighbours,
      }));
    return { shown, backdrop, isLikeScreen };
  };
  const first = await attempt('recent');
  // The page may have changed since that screenshot.
  return first.isLikeScreen ? first : attempt('fresh');
}
