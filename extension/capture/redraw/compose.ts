// One chart from start to end: at rest, observed, redrawn, and put among its surroundings.
import { MIN_SIDE } from '../../../shared/capture.ts';
import { Failure } from '../../../shared/errors.ts';
import { isSameSize, resolveSize, type Size, union } from '../../../shared/geometry.ts';
import { Undo } from '../../../shared/undo.ts';
import type { Chart } from '../chart.ts';
import { isDistorted } from '../dom/placement.ts';
import { colourBehind } from '../paint/background.ts';
import { Unreadable } from '../paint/resources.ts';
import { drawFromScreen } from '../paint/screen.ts';
import type { Tools } from '../tools.ts';
import { arrange } from './arrange.ts';
import {
  type Composition,
  STILL_MOVING,
  sharpScaleFor,
  UNLIKE_SCREEN,
  type Wanted,
} from './composition.ts';
import { drawChart } from './draw-chart.ts';
import { textsOf } from './look.ts';
import { observe } from './observe.ts';
import { bringToRest, type Rest } from './rest.ts';
import {
  drawSurroundings,
  hasKeptItsSize,
  isCutByCard,
  type Setting,
  settingOf,
} from './setting.ts';

const NOT_RESTORED =
  'The chart on the page has not gone back to its size. Reload the page before you export it again.';
const CUT_BY_CARD = 'Its card shows only part of it. Without the card you get all of it.';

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
    if (!isMoving && !hasKeptItsSize(setting)) composition.warnings.push(NOT_RESTORED);
    if (isCutByCard(setting)) composition.warnings.push(CUT_BY_CARD);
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
  // Sharp enough whether the chart gets a new layout, or all is enlarged together.
  const layoutScale = options.scale * options.fitter(region).zoom;
  const scale = Math.max(setting.card ? 0 : layoutScale, sharpScaleFor(region, options));
  const around = await drawSurroundings(setting, scale, tools);
  const {
    copy: shown,
    backdrop,
    isLikeScreen,
  } = await observe(setting, around, rest, scale, tools);
  const whole =
    around.frame?.bounds ??
    union([shown?.bounds ?? slot, ...around.companions.map(({ bounds }) => bounds)]);

  if (!isLikeScreen && !options.unchecked) {
    const cropped = await fromScreen(setting, UNLIKE_SCREEN, tools).catch(() => undefined);
    if (cropped?.checked) return { ...cropped, fellBack: true };
  }

  const from = shown?.bounds ?? slot;
  const { slot: target, zoom } = options.fitter(whole);
  const wanted = { width: target.width / zoom, height: target.height / zoom };
  const room = (side: keyof Size): number =>
    Math.max(MIN_SIDE, Math.round(wanted[side] - (whole[side] - from[side])));
  const keepsLayout =
    setting.card ||
    setting.hasOverlay ||
    chart.isWhole ||
    isDistorted(chart.root) ||
    isSameSize(wanted, whole);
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
      scale: keepsLayout ? scale : layoutScale,
      enlargedScale: sharpScaleFor(whole, options),
      unchecked: options.unchecked,
    },
    tools,
  );
  const arranged = arrange(drawn, from, around);
  const doubt = isLikeScreen
    ? undefined
    : `${UNLIKE_SCREEN}. Compare it with the page before you use it.`;
  arranged.warnings.push(...backdrop.warnings, ...(doubt ? [doubt] : []));
  const { method, fellBack, isRecorded } = drawn;
  const isAsWanted = isSameSize(wanted, whole) || !isSameSize(arranged.bounds, whole);
  return {
    ...arranged,
    method,
    fellBack,
    isRecorded,
    natural: zoom !== 1 && isAsWanted ? whole : undefined,
    backdrop,
    box: whole,
    checked: Boolean(witness) && !doubt,
    doubt,
  };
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
