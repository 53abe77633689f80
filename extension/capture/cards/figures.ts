// Finds a tile's large numbers, and what each is the number of.
import { boxOf, lineage } from '../dom/elements.ts';
import type { Phrase } from './phrases.ts';

/** A number with a sign or a currency before it, and a unit or a word or two after it. */
const FIGURE = /^(?:[^\p{L}\d]{0,4}|[A-Z]{1,3}\p{Sc}? ?|Rs\.? ?|kr\.? ?)\d[^\p{L}]*(.{0,16})$/u;
/** Such as Q3 or #4e73df. */
const CODE = /^(\p{L}{1,3}\d|#\w{4})/u;
const MIN_BARE_SIZE = 20;
const MAX_BARE_TILE = { width: 640, height: 240 };

export function isFigure({ text }: Pick<Phrase, 'text'>): boolean {
  return FIGURE.test(text) && !CODE.test(text) && text.length <= 32;
}

/** The numbers that a tile is about: those in its largest type. */
export function headlinesOf(phrases: Phrase[]): Phrase[] {
  const figures = phrases.filter(isFigure);
  const largest = Math.max(...figures.map(({ size }) => size));
  const isOutshone = phrases.some(({ size }) => size * 0.8 > largest);
  const headlines = isOutshone ? [] : figures.filter(({ size }) => size >= largest * 0.95);
  const weightOf = ({ element }: Phrase): number => Number(getComputedStyle(element).fontWeight);
  const boldest = Math.max(...headlines.map(weightOf));
  return headlines.filter((phrase) => weightOf(phrase) === boldest);
}

/** What a headline is the number of: the nearest words, those above it before those below. */
export function labelOf(headline: Phrase, phrases: Phrase[]): string {
  const words = phrases.filter((phrase) => !isFigure(phrase) && /\p{L}/u.test(phrase.text));
  const own = headline.text.match(/\d ([\p{L} ]{4,})$/u)?.[1];
  if (own && words.length === 0) return own;
  const holder = lineage(headline.element).find((level) =>
    words.some(({ element }) => lineage(element).includes(level)),
  );
  const near = words.filter(({ element }) => holder && lineage(element).includes(holder));
  const before = (phrase: Phrase): boolean => phrases.indexOf(phrase) < phrases.indexOf(headline);
  return (near.find(before) ?? words.findLast(before) ?? near[0])?.text ?? '';
}

/** Tiles with no frame: each the box around one large number and its label. */
export function bareTilesAmong(phrases: Phrase[], isTaken: (box: Element) => boolean): Element[] {
  const large = phrases.filter((phrase) => phrase.size >= MIN_BARE_SIZE && isFigure(phrase));
  return large.flatMap((figure) => {
    const fits = (level: Element): boolean => {
      const { width, height } = boxOf(level);
      const isAlone = large.every((other) => other === figure || !level.contains(other.element));
      const isSmall = width <= MAX_BARE_TILE.width && height <= MAX_BARE_TILE.height;
      return isAlone && isSmall && !isTaken(level) && !level.matches('body, main');
    };
    const tile = lineage(figure.element).filter(fits).at(-1);
    const inside = phrases.filter(({ element }) => tile?.contains(element));
    const isLabelled = inside.some(({ size }) => size * 1.2 <= figure.size);
    return tile && isLabelled ? [tile] : [];
  });
}
