import type { CaptureOptions, Picture } from '../capture.ts';
import { type Look, lookDifference } from './look.ts';
import type { Signature } from './match-chart.ts';

/** A patch may differ this much by noise alone. With the same numbers behind it, more is forgiven. */
const NOISE = { withoutData: 12, withSameData: 40 };

/** Raise it when a chart's numbers come out in another form, so that no link takes that for news. */
export const EDITION = 2;

/** What was last published for a link. */
export interface Memory {
  signature: Signature;
  layout: string;
  /** A digest of its numbers, or null where it gives none. */
  data: string | null;
  /** How its numbers were read. The first release left it out. */
  edition?: number;
  look: Look;
  /** The first release left it out. */
  words?: string;
  /** The date in its frame, if it has one. ISO 8601. */
  datedAt?: string;
}

export interface Taken {
  picture: Picture;
  memory: Memory;
  isChanged: boolean;
}

/** Takes a picture and says whether it is news. Its frame gets a new date only if so. */
export async function takeAgain(
  take: (options: CaptureOptions) => Promise<Picture>,
  describe: () => Promise<Omit<Memory, 'look'>>,
  options: CaptureOptions,
  last?: Memory,
): Promise<Taken> {
  const { frame } = options;
  const now = frame?.source ? new Date().toISOString() : undefined;
  const takeOn = (date?: string): Promise<Picture> =>
    take({ ...options, frame: frame && { ...frame, date }, withLook: true });

  const datedAt = now && (last?.datedAt ?? now);
  const first = await takeOn(datedAt);
  const memory = {
    ...(await describe()),
    edition: EDITION,
    look: first.look as Look,
    words: first.words,
    datedAt,
  };
  // The published look is kept, so that small changes still add up to one that counts.
  if (last && isSame(last, memory))
    return { picture: first, memory: { ...memory, look: last.look }, isChanged: false };
  const picture = datedAt === now ? first : await takeOn(now);
  return {
    picture,
    memory: { ...memory, look: picture.look as Look, words: picture.words, datedAt: now },
    isChanged: true,
  };
}

function isSame(last: Memory, now: Memory): boolean {
  if (last.words && last.words !== now.words) return false;
  const comparesData = last.edition === EDITION;
  const noise = NOISE[comparesData && now.data !== null ? 'withSameData' : 'withoutData'];
  return (!comparesData || last.data === now.data) && lookDifference(last.look, now.look) <= noise;
}
