import { labelsOf, type PlacedLabel } from '../scene/extent.ts';
import type { Scene } from '../scene/scene.ts';
import { groupsOf, isRound, peakOf } from './groups.ts';
import type { Plot, PlotSeries } from './plot.ts';
import { formatOf, labelsFor, numbersIn, type Side } from './printed-numbers.ts';

/** More words than these, such as a name at each point, say something that a native chart would not. */
const MAX_REMARKS = 3;

const simplified = (text: unknown): string =>
  String(text ?? '')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');

/**
 * The plot with the axis titles, units, value labels and remarks that its picture shows. Undefined
 * if the picture tells something that the plot cannot.
 */
export function wordedLike(plot: Plot, scene: Scene, title: string): Plot | undefined {
  const labels = labelsOf(scene.nodes);
  const numbers = numbersIn(labels, scene);
  const groups = groupsOf(plot);
  // A pyramid draws one half with negative numbers, and prints them without their sign.
  const reachesBelow = plot.series.some(({ values }) =>
    values.some((value) => Number(value) < -0.3 * peakOf(groups)),
  );
  if (reachesBelow && numbers.length > 2 && numbers.every(({ amount }) => amount >= 0))
    return undefined;

  const isLying = Boolean(plot.series[0]?.firstAt);
  const strays = new Set(strayWordsOf(labels, plot, title, scene));
  const titleAt = (side: Side, given = ''): string => {
    const found =
      [...strays].find((stray) => simplified(stray.label.text) === simplified(given)) ??
      [...strays].find((stray) => standsAt(side, stray, scene));
    if (found) strays.delete(found);
    const isShown = given && labels.some(({ label }) => label.text === given);
    return found?.label.text ?? (isShown ? given : '');
  };
  const axes = [false, true].map((isSecond) => {
    const own = groups.filter(([first]) => first?.isOnSecondAxis === isSecond);
    const { axis } = own[0]?.[0] ?? {};
    const side: Side = isLying ? 'bottom' : axis?.isRight ? 'right' : 'left';
    const ticks = numbers.filter((number) => number.side === side);
    const printed =
      ticks.length > 0 ? ticks : own.flat().flatMap(({ values }) => labelsFor(values, numbers));
    return (
      axis && { ...axis, title: titleAt(side, axis.title), format: formatOf(printed, peakOf(own)) }
    );
  });
  const name = isRound(plot) ? '' : titleAt(isLying ? 'left' : 'bottom', plot.x.name);
  const remarks = [...new Set([...strays].map(({ label }) => label.text))];
  if (remarks.length > MAX_REMARKS) return undefined;

  const series = plot.series.map((each): PlotSeries => {
    const printed = labelsFor(each.values, numbers);
    const peak = Math.max(...each.values.map((value) => Math.abs(value ?? 0)));
    const labelFormat = printed.length > 0 ? formatOf(printed, peak) : undefined;
    return { ...each, axis: axes[Number(each.isOnSecondAxis)], labelFormat };
  });
  return { ...plot, x: { ...plot.x, name }, series, remarks };
}

/** Words that are no title, series or place of the plot. */
function strayWordsOf(
  labels: PlacedLabel[],
  { x, series }: Plot,
  title: string,
  scene: Scene,
): PlacedLabel[] {
  const places = x.kind === 'label' ? x.places : [];
  const known = [title, ...series.map(({ name }) => name), ...places]
    .map(simplified)
    .filter(Boolean);
  const isDate = ({ box, label }: PlacedLabel): boolean =>
    x.kind === 'time' &&
    box.y > scene.height * 0.6 &&
    (/\d/.test(label.text) ||
      labels.filter((other) => Math.abs(other.box.y - box.y) < 2).length > 2);
  // A legend also lists what has been switched off.
  const entries = labels.filter(({ label }) => known.slice(1).includes(simplified(label.text)));
  const isInLegend = ({ box, size }: PlacedLabel): boolean =>
    entries.some(
      (entry) =>
        Math.abs(entry.size - size) < 0.5 &&
        (Math.abs(entry.box.y - box.y) < 1 || Math.abs(entry.box.x - box.x) < 1),
    );
  return labels.filter((placed) => {
    const { text } = placed.label;
    const words = simplified(text.replace(/[\d.,]+ ?(%|\p{L}{0,6}\b)/gu, ''));
    // A label may be cut short, or have its value after it.
    const isKnown =
      words === '' || known.some((each) => each.includes(simplified(text)) || each === words);
    return (
      /\p{L}{2}|\p{Lo}|\p{L}\W?\d/u.test(text) && !isKnown && !isDate(placed) && !isInLegend(placed)
    );
  });
}

function standsAt(side: Side, { box }: PlacedLabel, { width, height }: Scene): boolean {
  const isTurned = box.height > box.width;
  if (side !== 'bottom')
    return isTurned && (side === 'left' ? box.x < width * 0.12 : box.x > width * 0.8);
  return (
    !isTurned && box.y > height * 0.8 && Math.abs(box.x + box.width / 2 - width / 2) < width * 0.12
  );
}
