import type { Config } from '../../../shared/chart-config.ts';
import type { Remark } from '../remarks.ts';

const FONT = { usual: 12, least: 7 };
/** Of the font size, on average. */
const LETTER_WIDTH = 0.52;
const LINE_HEIGHT = 1.15;
/** The share of the picture that labels may take from the plot. */
const MAX_DEPTH = 0.36;

export interface Room {
  /** Along the axis. */
  length: number;
  /** The picture's size across it. */
  depth: number;
}

const widthOf = (labels: string[], size: number): number =>
  // Chinese and Japanese letters are twice as wide.
  LETTER_WIDTH *
  size *
  labels.reduce((max, label) => Math.max(max, label.replace(/[\u2e80-\uffef]/g, '..').length), 0);

export const fitSideBySide = (labels: string[], length: number): boolean =>
  widthOf(labels, FONT.usual) <= length / labels.length;
export const fitAsLines = (labels: string[], length: number): boolean =>
  length / labels.length >= FONT.usual;

/** An axis that names every label: smaller, turned or cut short as needed. */
export function labelAxis(
  labels: string[],
  { length, depth }: Room,
  isUpright: boolean,
  remarks: Remark[],
): Config {
  if (!isUpright && fitSideBySide(labels, length)) return { ticks: { autoSkip: false } };
  const size = Math.min(FONT.usual, Math.floor(length / labels.length / LINE_HEIGHT));
  if (size < FONT.least)
    remarks.push({
      code: 'LABELS_SKIPPED',
      detail: `There is no room to name all ${labels.length} labels. Lower "limit", or make the picture larger.`,
    });
  const font = { size: Math.max(FONT.least, size) };
  const letters = Math.floor((MAX_DEPTH * depth) / (LETTER_WIDTH * font.size));
  const short = shortenedApart(labels, letters);
  return {
    // Chart.js measures only some of many labels, unless told otherwise.
    ticks: {
      autoSkip: size < FONT.least,
      font,
      sampleSize: labels.length,
      ...(!isUpright && { maxRotation: 90 }),
    },
    ...(short.some((label, at) => label !== labels[at]) && { labels: short }),
  };
}

/** Such as the site of some addresses, or the package of some classes. */
function withoutSharedStart(labels: string[]): string[] {
  const [first = ''] = labels;
  const starts = Array.from(first.matchAll(/[./: ]/g), ({ index }) => first.slice(0, index + 1));
  const shared = starts.findLast((start) => labels.every((label) => label.startsWith(start))) ?? '';
  return labels.length > 1 && shared.length > 8
    ? labels.map((label) => `…${label.slice(shared.length)}`)
    : labels;
}

/** Cut at the end, the start or the middle: wherever that keeps the most of them apart. */
function shortenedApart(given: string[], letters: number): string[] {
  const labels = given.some(({ length }) => length > letters) ? withoutSharedStart(given) : given;
  const cuts = [0, 1, 0.6].map((share) =>
    labels.map((label) => cut(label, letters, Math.floor((letters - 1) * share))),
  );
  const distinctIn = (each: string[]): number => new Set(each).size;
  return cuts.find((each) => distinctIn(each) === Math.max(...cuts.map(distinctIn))) ?? labels;
}

function cut(label: string, length: number, fromEnd: number): string {
  const letters = [...label];
  if (letters.length <= length) return label;
  return [
    ...letters.slice(0, length - 1 - fromEnd),
    '…',
    ...letters.slice(letters.length - fromEnd),
  ].join('');
}

/** Beside a few bars that lie, long labels have room for several lines. */
export function wrapped(labels: string[], { length, depth }: Room): Config | undefined {
  const most = Math.floor(length / labels.length / (FONT.usual * LINE_HEIGHT));
  const letters = Math.floor((MAX_DEPTH * depth) / (LETTER_WIDTH * FONT.usual));
  const line = new RegExp(`\\S.{0,${letters - 1}}(?=\\s|$)|\\S{1,${letters}}`, 'gu');
  const lines = labels.map((label) => label.match(line) ?? ['']);
  return lines.some((each) => each.length > 1) && lines.every((each) => each.length <= most)
    ? { labels: lines }
    : undefined;
}
