/** What a chart can be known by, when its page has changed around it. */
export interface Signature {
  /** Empty where the page gives it none. */
  title: string;
  series: string[];
  elementId: string;
  library: string;
  /** In reading order, from 0. */
  position: number;
}

/** A match needs this score, and this much more than the next best. */
const SURE = 4;
const MARGIN = 2;
/** Ids such as `chart1` pass to whatever takes the place. Those with long hashes change by themselves. */
const TELLS_LITTLE = /\d|^(my|main)?[-_]?(chart|canvas|graph|plot|container|root|app)?$/i;

export type Match = { index: number } | { doubt: string };

/** `layout` is `layoutOf` the page when the chart was last seen. When unsure it says so. */
export function matchChart(wanted: Signature, layout: string, candidates: Signature[]): Match {
  // On a page that has not changed at all, the position counts, unless the chart has a twin.
  const hasTwin =
    candidates.filter((candidate) => describe(candidate) === describe(wanted)).length > 1;
  const trustsPosition = layoutOf(candidates) === layout && !hasTwin;
  const [best, next] = candidates
    .map((candidate, index) => ({
      index,
      score:
        score(wanted, candidate) +
        (index === wanted.position ? (trustsPosition ? 2 * SURE : 1) : 0),
    }))
    .sort((a, b) => b.score - a.score);
  const name = wanted.title ? `"${wanted.title}"` : 'The chart';
  if (!best || best.score < SURE)
    return { doubt: `${name} is no longer on the page, or has changed too much to be sure of.` };
  if (next && best.score - next.score < MARGIN)
    return {
      doubt: `${name} could be any of several charts on the page. Give it a title of its own there, or link the whole page.`,
    };
  return { index: best.index };
}

export function layoutOf(signatures: Signature[]): string {
  return signatures.map(describe).join('\n');
}

export function describedIn(layout: string): Described[] {
  return layout.split('\n').map((line) => JSON.parse(line));
}

/**
 * An earlier release read fewer libraries and series, and named their parts otherwise. A chart that
 * can be the one that `layout` has in its place is given what was known of it then.
 */
export function asKnownBefore(signatures: Signature[], layout: string): Signature[] {
  const before = describedIn(layout);
  const withoutPart = (name: string): string => name.replace(/ \([^()]*\)$/, '');
  return signatures.map((signature, position) => {
    const [title, series = [], , library = signature.library] = before[position] ?? [];
    const now = signature.series.map(withoutPart);
    const canBe =
      title === signature.title &&
      (series.length === 0 ||
        now.length === 0 ||
        series.some((name) => now.includes(withoutPart(name))));
    return canBe ? { ...signature, series, library } : signature;
  });
}

type Described = [title: string, series: string[], elementId: string, library: string];

function describe({ title, series, elementId, library }: Signature): string {
  return JSON.stringify([
    title,
    series,
    /\d{3}|\d.*[a-z]/i.test(elementId) ? '' : elementId,
    library,
  ]);
}

function score(wanted: Signature, candidate: Signature): number {
  const isSameTitle = wanted.title.toLowerCase() === candidate.title.toLowerCase();
  const title = wanted.title && candidate.title ? (isSameTitle ? 4 : -2) : 0;
  const isSameId = wanted.elementId !== '' && wanted.elementId === candidate.elementId;
  const id = isSameId ? (TELLS_LITTLE.test(wanted.elementId) ? 1 : 3) : 0;
  const shared = wanted.series.filter((name) => candidate.series.includes(name)).length;
  const all = new Set([...wanted.series, ...candidate.series]).size;
  const series =
    wanted.series.length === 0 || candidate.series.length === 0
      ? 0
      : shared === 0
        ? -4
        : (3 * shared) / all;
  return title + id + series;
}
