import { messageOf } from '../../../../../shared/errors.ts';
import type { SourceLine } from './source-lines.ts';

const SEARCH_MS = 2000;

/** For an error that names no line: the first one with which the text, up to there, fails alike. */
export async function culpritOf(
  text: string,
  cause: unknown,
  attempt: (text: string) => Promise<unknown>,
): Promise<SourceLine | undefined> {
  const lines = text.split('\n');
  const deadline = performance.now() + SEARCH_MS;
  const failsAlike = (count: number): Promise<boolean> =>
    attempt(lines.slice(0, count).join('\n')).then(
      () => false,
      (other) => messageOf(other) === messageOf(cause),
    );
  let [sound, faulty] = [0, lines.length];
  while (faulty - sound > 1) {
    if (performance.now() > deadline) return undefined;
    const middle = Math.floor((sound + faulty) / 2);
    if (await failsAlike(middle)) faulty = middle;
    else sound = middle;
  }
  const content = lines[faulty - 1] as string;
  // Within a block, the text is whole only at that block's end.
  return /^\s*(end|\})\s*$/.test(content) ? undefined : { number: faulty, content };
}
