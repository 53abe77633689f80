// Copies a chart before it is touched, and holds that copy against a screenshot.
import type { Box } from '../../../shared/geometry.ts';
import { boundsOf } from '../chart.ts';
import { glimpse, matchesScreen, type Scope, showsOnScreen } from '../check/check-screen.ts';
import { fingerprintOf } from '../dom/stillness.ts';
import { type Backdrop, backdropOf } from '../paint/backdrop.ts';
import type { Drawing } from '../paint/drawing.ts';
import type { Tools } from '../tools.ts';
import { arrange } from './arrange.ts';
import { lookAt } from './look.ts';
import type { Rest } from './rest.ts';
import { groundOf, isUnsized, type Setting, type Surroundings } from './setting.ts';

interface Subject {
  anchor: Element;
  /** If this changes meanwhile, the screenshot proves nothing. */
  watched: Element;
  /** The innermost element whose background the copy lacks. */
  ground: Element;
  region: Box;
  isSteady: boolean;
}

interface Observation<Copy> {
  copy: Copy;
  backdrop: Backdrop;
  /** Also where no screenshot was to be had. */
  isLikeScreen: boolean;
}

/** Has `take` copy something as it stands, and compares that with the screen. */
export async function holdAgainstScreen<Copy>(
  { anchor, watched, ground, region, isSteady }: Subject,
  take: () => Promise<{ copy: Copy; drawing?: Drawing } & Omit<Scope, 'backdrop'>>,
  scale: number,
  tools: Tools,
): Promise<Observation<Copy>> {
  const attempt = async (age: 'fresh' | 'recent'): Promise<Observation<Copy>> => {
    const isOnScreen = isSteady && showsOnScreen(anchor, region);
    const before = isOnScreen && fingerprintOf(watched);
    const screen = isOnScreen ? await glimpse(anchor, region, tools.host, age) : undefined;
    const { copy, drawing, ...scope } = await take();
    // A live chart may have got new numbers between the screenshot and the copy.
    const isComparable = screen && fingerprintOf(watched) === before;
    const backdrop = await backdropOf(ground, drawing?.bounds ?? region, scale);
    const isLikeScreen =
      !isComparable ||
      !drawing ||
      (await matchesScreen(screen, anchor, drawing, { ...scope, backdrop }));
    return { copy, backdrop, isLikeScreen };
  };
  const first = await attempt('recent');
  // The page may have changed since that screenshot.
  return first.isLikeScreen ? first : attempt('fresh');
}

/** Copies the chart before anything is changed. One that has never been shown gives no copy. */
export async function observe(
  setting: Setting,
  around: Surroundings,
  { isMoving }: Rest,
  scale: number,
  tools: Tools,
): Promise<Observation<Drawing | undefined>> {
  const { chart, region, neighbours } = setting;
  const ground = groundOf(setting);
  if (isUnsized(chart, boundsOf(chart)))
    return {
      copy: undefined,
      backdrop: await backdropOf(ground, region, scale),
      isLikeScreen: true,
    };

  const anchor = setting.card ?? chart.root;
  const isSteady = !chart.hidden && !isMoving;
  return holdAgainstScreen(
    { anchor, watched: chart.root, ground, region, isSteady },
    async () => {
      const copy = await lookAt(chart, scale, { ...tools, vector: undefined }).catch((cause) => {
        if (!(chart.hidden && chart.library)) throw cause;
        return undefined;
      });
      const parts = [around.frame, copy, ...around.companions].flatMap(
        (part) => part?.bounds ?? [],
      );
      return {
        copy,
        drawing: copy && arrange(copy, copy.bounds, around),
        parts,
        ignored: neighbours,
      };
    },
    scale,
    tools,
  );
}
