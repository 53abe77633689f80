import { type CaptureOptions, MIN_SIDE, type Proof } from '../../../shared/capture.ts';
import { Failure } from '../../../shared/errors.ts';
import { type Box, fitInside, resolveSize, type Size, union } from '../../../shared/geometry.ts';
import { Undo } from '../../../shared/undo.ts';
import { boundsOf, type Chart } from '../chart.ts';
import { type Backdrop, backdropOf } from '../paint/backdrop.ts';
import { colourBehind } from '../paint/background.ts';
import { assertFitsCanvas } from '../paint/canvas.ts';
import { combine, type Drawing, fitInto, moveTo } from '../paint/drawing.ts';
import { Unreadable } from '../paint/resources.ts';
import { drawFromScreen } from '../paint/screen.ts';
import { isDistorted } from '../placement.ts';
import { glimpse, matchesScreen } from '../proof/check-screen.ts';
import { fingerprintOf, STILLNESS_LIMIT_MS } from '../stillness.ts';
import type { Tools } from '../tools.ts';
import { type Drawn, drawChart } from './draw-chart.ts';
import { lookAt, textsOf } from './look.ts';
import { bringToRest, type Rest } from './rest.ts';
import {
  drawSurroundings,
  groundOf,
  isUnsized,
  type Setting,
  type Surroundings,
  settingOf,
} from './setting.ts';

const STILL_MOVING = `It was still moving after ${STILLNESS_LIMIT_MS / 1000} seconds, and is shown as it was then.`;
const UNLIKE_SCREEN = 'Part of it could not be painted as the page shows it';

type Wanted = Pick<CaptureOptions, 'width' | 'height' | 'scale' | 'card' | 'unchecked'>;

export interface Composition extends Drawn, Proof {
  backdrop: Backdrop;
  isMoving?: boolean;
}

/** The chart with what belongs around it, its legend or its whole card, proved against the page. */
export function compose(
  chart: Chart,
  others: Chart[],
  options: Wanted,
  tools: Tools,
): Promise<Composition> {
  return Undo.after(async (undo) => {
    const rest = await bringToRest(chart, tools, undo);
    const setting = settingOf(chart, others, options.card);
    const composition = await composeAtRest(setting, rest, options, tools).catch((cause) => {
      if (cause instanceof Failure) throw cause;
      return fromScreen(
        setting,
        cause instanceof Unreadable ? cause.message : UNLIKE_SCREEN,
        tools,
      );
    });
    const { isMoving } = rest;
    if (isMoving) composition.warnings.unshift(STILL_MOVING);
    if (options.card && !chart.picked && !setting.card)
      composition.warnings.push('It has no card around it.');
    return { ...composition, isMoving, checked: composition.checked && !isMoving };
  });
}

async function composeAtRest(
  setting: Setting,
  rest: Rest,
  options: Wanted,
  tools: Tools,
): Promise<Composition> {
  const { chart, slot, region } = setting;
  const sharpScale = (whole: Size): number => {
    const size = resolveSize(options, whole);
    assertFitsCanvas(size, options.scale);
    return (options.scale * fitInside(whole, { x: 0, y: 0, ...size }).width) / whole.width;
  };
  // Sharp enough whether the chart gets a new layout, or all is enlarged together.
  const scale = Math.max(setting.card ? 0 : options.scale, sharpScale(region));
  const around = await drawSurroundings(setting, scale, tools);
  const { shown, backdrop, isLikeScreen } = await observe(setting, around, rest, scale, tools);
  const whole =
    around.frame?.bounds ??
    union([shown?.bounds ?? slot, ...around.companions.map(({ bounds }) => bounds)]);

  if (!isLikeScreen && !options.unchecked) {
    const cropped = await fromScreen(setting, UNLIKE_SCREEN, tools).catch(() => undefined);
    if (cropped?.checked) return { ...cropped, fellBack: true };
  }

  const from = shown?.bounds ?? slot;
  const wanted = resolveSize(options, whole);
  const room = (side: keyof Size): number =>
    Math.max(MIN_SIDE, Math.round(wanted[side] - (whole[side] - from[side])));
  const keepsLayout =
    setting.card ||
    setting.hasOverlay ||
    chart.isWhole ||
    isDistorted(chart.root) ||
    (Math.abs(wanted.width - whole.width) < 2 && Math.abs(wanted.height - whole.height) < 2);
  const ownSize = shown ? undefined : resolveSize({}, slot);
  const size = keepsLayout ? ownSize : { width: room('width'), height: room('height') };
  const witness = shown && {
    ...shown,
    texts: size ? await textsOf(chart, tools) : [],
    behind: setting.card ? colourBehind(chart.root) : backdrop.colour,
    isMoving: rest.isMoving,
  };
  const drawn = await drawChart(
    chart,
    {
      ...rest,
      size,
      witness,
      scale: keepsLayout ? scale : options.scale,
      enlargedScale: sharpScale(whole),
      unchecked: options.unchecked,
    },
    tools,
  );
  const arranged = arrange(drawn, from, around);
  const doubt = isLikeScreen
    ? undefined
    : `${UNLIKE_SCREEN}. Compare it with the page before you use it.`;
  arranged.warnings.push(...backdrop.warnings, ...(doubt ? [doubt] : []));
  const { method, fellBack } = drawn;
  return {
    ...arranged,
    method,
    fellBack,
    backdrop,
    box: whole,
    checked: Boolean(witness) && !doubt,
    doubt,
  };
}

interface Observation {
  /** Undefined for a chart that has never been shown. */
  shown?: Drawing;
  backdrop: Backdrop;
  /** Also where no screenshot was to be had. */
  isLikeScreen: boolean;
}

/** Copies the chart before anything is changed, and holds the copy against the screen. */
async function observe(
  setting: Setting,
  around: Surroundings,
  { isMoving }: Rest,
  scale: number,
  tools: Tools,
): Promise<Observation> {
  const { chart, region } = setting;
  const anchor = setting.card ?? chart.root;
  const backdropFor = (bounds: Box) => backdropOf(groundOf(setting), bounds, scale);
  if (isUnsized(chart, boundsOf(chart)))
    return { backdrop: await backdropFor(region), isLikeScreen: true };

  const attempt = async (age: 'fresh' | 'recent'): Promise<Observation> => {
    const before = fingerprintOf(chart.root);
    const screen =
      chart.hidden || isMoving ? undefined : await glimpse(anchor, region, tools.host, age);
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

async function fromScreen(
  { chart, card, region, slot }: Setting,
  reason: string,
  { host }: Tools,
): Promise<Composition> {
  const { isWhole, ...crop } = await drawFromScreen(
    { anchor: card ?? chart.root, region, subject: slot },
    reason,
    host,
  );
  const backdrop = { colour: colourBehind(chart.root), warnings: [] };
  const doubt = isWhole ? undefined : crop.warnings.at(-1);
  return { ...crop, method: 'screen', backdrop, box: region, checked: isWhole, doubt };
}

/** Puts a chart, which stood at `from`, among its surroundings. */
function arrange(chart: Drawing, from: Box, { frame, companions }: Surroundings): Drawing {
  if (frame)
    return { ...combine([frame, fitInto(chart, from), ...companions]), bounds: frame.bounds };
  const placed = companions.map((companion) => {
    const { x, y } = follow(companion.bounds, from, chart.bounds);
    return moveTo(companion, x, y);
  });
  return combine([chart, ...placed]);
}

/** Where a companion goes when its chart moves from one box to another: it keeps its side. */
function follow(companion: Box, from: Box, to: Box): { x: number; y: number } {
  const along = (start: 'x' | 'y', length: keyof Size): number => {
    const middle = (companion[start] + companion[length] / 2 - from[start]) / from[length];
    const growth = (to[length] - from[length]) * Math.min(1, Math.max(0, middle));
    return companion[start] - from[start] + to[start] + Math.round(growth);
  };
  return { x: along('x', 'width'), y: along('y', 'height') };
}
