// What must survive a new layout. Marks and text keep their size when a chart grows, and margins
// keep theirs when it shrinks, so each bound is the least that an honest layout could give.
import type { Size } from '../../../shared/geometry.ts';
import { histogramOf, huesOf, type Palette, shadesOf } from './inks.ts';
import type { Raster } from './raster.ts';
import { runsOf } from './runs.ts';
import { type Spread, spreadsOf } from './spreads.ts';

/** Less of one ink than this is an accident of overlapping edges. */
const MIN_AMOUNT = 40;
/** A flat shade may be an overlap that comes apart, so it has only to be more than a swatch. */
const KEPT = { hue: 0.45, shade: 0.15, span: 0.68, marks: 0.7 };
/** An ink that spans less of the picture than this may be a single mark of fixed size. */
const MIN_SPAN_SHARE = 0.2;
/** Where a lesser ink reaches depends on where the legend goes. */
const MIN_MAIN_SHARE = 0.25;
/** Less solid than this, it is lines or text, whose thick spots come and go. */
const MIN_SOLID_SHARE = 0.12;
const MIN_FILL_SHARE = 0.5;
const OUTGROWN = 1.6;
const MAX_PLOT_LEAD = 1.3;
/** So many marks touch and part by chance. */
const MAX_COUNTED_MARKS = 40;

const SIDES = ['width', 'height'] as const;

export type Loss = 'colour' | 'reach' | 'marks' | 'text';

export function findLoss(before: Raster, after: Raster): Loss | undefined {
  const zoom = Math.min(after.width / before.width, after.height / before.height);
  const plotZoom = zoom >= 1 ? zoom : zoom ** 1.5;
  const [runs, runsNow] = [runsOf(before), runsOf(after)];
  const histogram = histogramOf(runs);
  const [paper = 0] = histogram[0] ?? [];
  const pairsOf = (palette: Palette): [was: Spread, is: Spread][] => {
    const now = spreadsOf(runsNow, palette);
    return spreadsOf(runs, palette)
      .map((was, index): [Spread, Spread] => [was, now[index] as Spread])
      .filter(([was]) => was.amount >= MIN_AMOUNT);
  };
  const keepsLessThan =
    (share: number) =>
    ([was, is]: [Spread, Spread]): boolean =>
      is.amount < was.amount * share * Math.min(1, plotZoom ** 2);

  const hues = pairsOf(huesOf(histogram, paper));
  if (hues.some(keepsLessThan(KEPT.hue))) return 'colour';
  if (
    pairsOf(shadesOf(histogram, paper))
      .filter(([was]) => was.solidShare >= MIN_SOLID_SHARE)
      .some(keepsLessThan(KEPT.shade))
  )
    return 'colour';

  const total = hues.reduce((sum, [was]) => sum + was.amount, 0);
  // Fixed margins make a plot grow faster than its picture. Its grid and ticks tell by how much.
  const [grid, gridNow] =
    hues.find(([was]) => was.solidShare < MIN_SOLID_SHARE && was.isGrey) ?? [];
  const growthAlong = (side: keyof Size): number => {
    const lead =
      grid && gridNow && zoom > 1 ? gridNow[side] / grid[side] / (after[side] / before[side]) : 1;
    return plotZoom * Math.min(MAX_PLOT_LEAD, Math.max(1, lead || 1));
  };
  for (const [was, is] of hues) {
    // An ink that has grown with the whole area lacks nothing.
    if (is.amount >= was.amount * growthAlong('width') * growthAlong('height') * KEPT.span)
      continue;
    const hasShrunk = (side: keyof Size): boolean =>
      was[side] >= before[side] * MIN_SPAN_SHARE &&
      is[side] < was[side] * growthAlong(side) * KEPT.span;
    const isSolid = was.solidShare >= MIN_SOLID_SHARE;
    // A legend's swatch sways the height of a thin line, and text, which is grey, need not spread.
    const isFill = was.solidShare >= MIN_FILL_SHARE;
    // A legend sways where a small mark lies, until the mark outgrows it as no line would.
    const hasOutgrown = !isFill && zoom > 1 && is.amount >= was.amount * zoom * OUTGROWN;
    const sides = isFill ? SIDES : (['width'] as const);
    const fallsShort = was.isGrey && !isFill ? SIDES.every(hasShrunk) : sides.some(hasShrunk);
    if (fallsShort && !hasOutgrown && was.amount >= total * MIN_MAIN_SHARE) return 'reach';
    if (isSolid && zoom >= 1 && was.marks <= MAX_COUNTED_MARKS && is.marks < was.marks * KEPT.marks)
      return 'marks';
  }
  return undefined;
}

/** Ticks are chosen afresh, so a word may give way to another, but not to nothing. */
export function hasLostText(before: string[], after: string[], zoom: number): boolean {
  const isWordy = (text: string): boolean => /\p{L}/u.test(text) && !/\d/.test(text);
  const [was, is] = [before, after].map(
    (texts) => new Set(texts.map((text) => text.trim()).filter(Boolean)),
  ) as [Set<string>, Set<string>];
  const missingFrom = (others: Set<string>, texts: Set<string>): string[] => {
    const all = [...others].join('').replace(/\s/g, '');
    // A label may be wrapped anew, or no longer be cut short.
    return [...texts].filter(
      (text) =>
        !others.has(text) && !(text.length > 3 && all.includes(text.replace(/\s|…|\.\.\./g, ''))),
    );
  };
  const lost = missingFrom(is, was).filter(isWordy).length;
  const gained = missingFrom(was, is).filter((text) => /\p{L}/u.test(text)).length;
  const room = Math.min(1, zoom + 0.02) ** 2;
  const crowdedOut = room < 1 ? Math.ceil(was.size * Math.max(0.5, 1 - room)) : 0;
  return lost > gained + crowdedOut || is.size < was.size * room * 0.4;
}
