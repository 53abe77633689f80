/** A mark may be rounded to a whole pixel, and have a border. */
const SLACK = 2;

export interface Evidence {
  /** Of each row, the first value and what its mark measures. */
  pairs: [value: number, pixels: number][];
  rows: number;
  filledRows: number;
  marks?: number;
}

/** What the rows leave unexplained of the drawing, as words that can follow the series' name. */
export function findDoubt({ pairs, rows, filledRows, marks = 0 }: Evidence): string | undefined {
  if (marks > 0 && filledRows === 0) return 'is drawn, but its numbers could not be read';
  if (marks > rows) return `has ${marks} marks, and only ${rows} could be read`;
  const sorted = pairs.toSorted(([a], [b]) => a - b);
  return keepsOrder(sorted, 1) || keepsOrder(sorted, -1)
    ? undefined
    : 'is not drawn where its numbers would put it';
}

/** Whatever the axis, be it logarithmic or broken, a greater value never lies nearer its start. */
function keepsOrder(sorted: Evidence['pairs'], direction: 1 | -1): boolean {
  let [furthest, first] = [Number.NEGATIVE_INFINITY, sorted[0]];
  for (const pair of sorted) {
    const [value, pixels] = pair;
    if (value !== first?.[0]) first = pair;
    const strays = Math.abs(pixels - first[1]) > 2 * SLACK;
    if (strays || pixels * direction < furthest - SLACK) return false;
    furthest = Math.max(furthest, pixels * direction);
  }
  return true;
}
