import type { Band } from './runs.ts';

const HASH_SHIFT = 32 - 14;

/** For each run of a band. A link is to the last run before it with the same hash, or -1. */
export interface Links {
  /** How many bytes of the band lie before its end. */
  ends: Int32Array;
  /** By its colour. */
  sameColour: Int32Array;
  /** By its colour and the next run's. */
  sameEdge: Int32Array;
}

const lastOfColour = new Int32Array(2 ** (32 - HASH_SHIFT));
const lastOfEdge = new Int32Array(lastOfColour.length);
let kept = newLinks(0);

function newLinks(size: number): Links {
  const column = (): Int32Array => new Int32Array(size);
  return { ends: column(), sameColour: column(), sameEdge: column() };
}

/** Where to look for matches. It overwrites the links of the band before. */
export function linkRuns({ values, lengths, count, pixelBytes }: Band): Links {
  if (kept.ends.length < values.length) kept = newLinks(values.length);
  const { ends, sameColour, sameEdge } = kept;
  lastOfColour.fill(-1);
  lastOfEdge.fill(-1);
  for (let run = 0, end = 0; run < count; run++) {
    end += (lengths[run] as number) * pixelBytes || 1;
    ends[run] = end;
    const colour = Math.imul(values[run] as number, 0x9e3779b1);
    const edge = Math.imul(colour ^ (values[run + 1] as number), 0x85ebca6b);
    sameColour[run] = lastOfColour[colour >>> HASH_SHIFT] as number;
    sameEdge[run] = lastOfEdge[edge >>> HASH_SHIFT] as number;
    lastOfColour[colour >>> HASH_SHIFT] = run;
    lastOfEdge[edge >>> HASH_SHIFT] = run;
  }
  return kept;
}
