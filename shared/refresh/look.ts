/** A picture as the mean colours of small patches, which averages rendering noise away. */
export interface Look {
  columns: number;
  /** Red, green and blue of each patch, in base64. */
  means: string;
}

const bytesOf = ({ means }: Look): number[] =>
  Array.from(atob(means), (byte) => byte.charCodeAt(0));

/** The largest difference in any patch, from 0 to 255. */
export function lookDifference(a: Look, b: Look): number {
  if (a.columns !== b.columns || a.means.length !== b.means.length) return 255;
  const others = bytesOf(b);
  return bytesOf(a).reduce(
    (largest, mean, at) => Math.max(largest, Math.abs(mean - (others[at] as number))),
    0,
  );
}

/** How much is drawn: the mean distance from the picture's most usual shade. */
export function inkOf(look: Look): number {
  const bytes = bytesOf(look);
  const usual = [0, 1, 2].map(
    (channel) =>
      bytes.filter((_, at) => at % 3 === channel).sort((a, b) => a - b)[
        Math.floor(bytes.length / 6)
      ] ?? 0,
  );
  return (
    bytes.reduce((sum, mean, at) => sum + Math.abs(mean - (usual[at % 3] as number)), 0) /
    bytes.length
  );
}
