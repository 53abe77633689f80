// Fetches an address, again and again, once for all the charts that watch it.
import { Failure } from '../../../shared/errors.ts';

const TIMEOUT_SECONDS = 60;
const MAX_MEGABYTES = 100;
/** Charts that come this soon after an answer take it as it is. */
const FRESH_MS = 5000;
const INTERVAL_MS = { least: 250, most: 2 ** 31 - 1 };

/** The same bytes come as the same object. */
export type Answer = { bytes: Uint8Array } | { failure: Failure };

interface Watcher {
  /** In milliseconds. None or 0 asks once. */
  every?: number;
  onAnswer(answer: Answer): void;
}

const polls = new Map<string, Poll>();

/** Returns what fetches it at once. */
export function watch(
  url: string,
  credentials: boolean,
  watcher: Watcher,
  signal: AbortSignal,
): () => void {
  const key = `${credentials} ${url}`;
  const poll = polls.get(key) ?? new Poll(url, credentials, () => polls.delete(key));
  polls.set(key, poll);
  poll.add(watcher, signal);
  return poll.ask;
}

class Poll {
  readonly #watchers = new Set<Watcher>();
  readonly #life = new AbortController();
  #answer?: Answer;
  #answeredAt = -Infinity;
  #isAsking = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly url: string,
    readonly credentials: boolean,
    onEnd: () => void,
  ) {
    const { signal } = this.#life;
    signal.addEventListener('abort', onEnd);
    document.addEventListener('visibilitychange', () => this.#plan(), { signal });
  }

  add(watcher: Watcher, signal: AbortSignal): void {
    this.#watchers.add(watcher);
    signal.addEventListener('abort', () => {
      this.#watchers.delete(watcher);
      if (this.#watchers.size === 0) this.#life.abort();
      this.#plan();
    });
    if (!this.#answer || performance.now() - this.#answeredAt > FRESH_MS) return void this.ask();
    watcher.onAnswer(this.#answer);
    this.#plan();
  }

  ask = async (): Promise<void> => {
    if (this.#isAsking) return;
    this.#isAsking = true;
    const answer = await download(this.url, this.credentials, this.#life.signal).then(
      (bytes) => ({ bytes }),
      (failure: Failure) => ({ failure }),
    );
    this.#isAsking = false;
    this.#answeredAt = performance.now();
    this.#answer = isSame(this.#answer, answer) ? (this.#answer as Answer) : answer;
    for (const { onAnswer } of this.#watchers) onAnswer(this.#answer);
    this.#plan();
  };

  /** A hidden page asks for nothing, and catches up when it is shown. */
  #plan(): void {
    clearTimeout(this.#timer);
    const every = Math.min(...Array.from(this.#watchers, (watcher) => watcher.every || Infinity));
    if (every === Infinity || document.hidden) return;
    const wait = this.#answeredAt + Math.max(every, INTERVAL_MS.least) - performance.now();
    this.#timer = setTimeout(this.ask, Math.min(wait, INTERVAL_MS.most));
  }
}

function isSame(old: Answer | undefined, answer: Answer): boolean {
  if (!old || !('bytes' in old) || !('bytes' in answer)) return false;
  const { bytes } = answer;
  return old.bytes.length === bytes.length && old.bytes.every((byte, at) => byte === bytes[at]);
}

async function download(url: string, credentials: boolean, life: AbortSignal): Promise<Uint8Array> {
  const { host, origin } = new URL(url);
  const timeout = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  const failure = (words: string): Failure =>
    new Failure('SOURCE_FAILED', `${host || 'The file'} ${words}`);
  const lost = (): never => {
    if (timeout.aborted) throw failure(`gave no answer in ${TIMEOUT_SECONDS} seconds.`);
    const orElse = origin === location.origin ? '' : ', or does not let this page read it (CORS)';
    throw failure(`cannot be reached${orElse}.`);
  };
  const response = await fetch(url, {
    cache: 'no-cache',
    credentials: credentials ? 'include' : 'same-origin',
    signal: AbortSignal.any([life, timeout]),
  }).catch(lost);
  if (!response.ok) {
    const { detail } = Object(await response.json().catch(() => {}));
    const status = `${response.status} ${response.statusText}`.trim();
    throw typeof detail === 'string'
      ? new Failure('SOURCE_FAILED', detail.slice(0, 300))
      : failure(`answered ${status}.`);
  }
  if (Number(response.headers.get('content-length')) > MAX_MEGABYTES * 2 ** 20) {
    void response.body?.cancel();
    throw failure(`sends over ${MAX_MEGABYTES} MB.`);
  }
  return new Uint8Array(await response.arrayBuffer().catch(lost));
}
