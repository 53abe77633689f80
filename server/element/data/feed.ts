// Where a chart's data comes from: the page, an address, a WebSocket, or several of them.
import { Failure } from '../../../shared/errors.ts';
import { createQueue } from '../../../shared/waiting.ts';
import type { Settings } from '../attributes/settings.ts';
import type { ConnectionState } from '../public-types.ts';
import { type Arrival, arrivalOf } from './content.ts';
import { historyOf, readMessage, rowsOf } from './messages.ts';
import { type Answer, watch } from './poll.ts';
import { RollingWindow } from './rolling-window.ts';
import { listen } from './socket.ts';

export class Feed {
  /** Undefined until there is something. */
  latest?: Arrival;
  /** Why the server last closed the WebSocket, in its own words. */
  closeReason = '';
  connection?: ConnectionState;
  answeredAt?: Date;
  /** A range or a reload has been asked for. */
  isBusy = false;

  readonly #inTurn = createQueue();
  readonly #window?: RollingWindow;
  #watching?: { url: string; life: AbortController; ask(): void };
  #answer?: Answer;
  /** Of the last message, and of the rows that a stream goes on from. */
  readonly #faults: { message?: unknown; history?: unknown } = {};
  #reconnect?: () => void;

  constructor(
    readonly settings: Settings,
    inline: unknown,
    readonly onChange: () => void,
    readonly signal: AbortSignal,
  ) {
    const { src, websocket, subscribe, mode, window } = settings.source;
    if (inline === undefined && !src && !websocket)
      throw new Failure(
        'BAD_REQUEST',
        'The chart has no data. Give it "data", "src" or "websocket".',
      );
    if (websocket && mode !== 'replace') this.#window = new RollingWindow(window);
    if (inline !== undefined) this.#takeWhole(inline);
    signal.addEventListener('abort', () => this.#watching?.life.abort());
    if (!websocket) return;
    const onState = (state: ConnectionState, reason: string): void => {
      [this.connection, this.closeReason] = [state, reason];
      onChange();
    };
    const onMessage = (text: string): void =>
      this.#attempt('message', () => this.#takeMessage(text));
    this.#reconnect = listen(websocket, subscribe, { onMessage, onState }, signal);
  }

  /** Why what is shown may not be all that there is. */
  get trouble(): unknown {
    const { message, history } = this.#faults;
    return (
      (this.#answer && 'failure' in this.#answer && this.#answer.failure) || history || message
    );
  }

  /** Fetches `src`, and again whenever the range is another. */
  follow(range: string | undefined): void {
    const { src, refresh, credentials = false, range_param: name = 'range' } = this.settings.source;
    if (!src) return;
    const url = range && name ? withParameter(src, name, range) : src;
    if (url === this.#watching?.url) return;
    this.#watching?.life.abort();
    this.isBusy = true;
    const life = new AbortController();
    const watcher = { every: refresh, onAnswer: (answer: Answer) => this.#takeAnswer(answer) };
    this.#watching = { url, life, ask: watch(url, credentials, watcher, life.signal) };
  }

  reload(): void {
    this.isBusy = this.#watching !== undefined;
    this.#watching?.ask();
    this.#reconnect?.();
    this.onChange();
  }

  #takeAnswer(answer: Answer): void {
    this.isBusy = false;
    if ('bytes' in answer) {
      this.answeredAt = new Date();
      if (answer !== this.#answer) this.#takeWhole(answer.bytes);
    }
    this.#answer = answer;
    this.onChange();
  }

  #takeWhole(data: unknown): void {
    const window = this.#window;
    if (!window) this.latest = arrivalOf(data);
    else
      this.#attempt('history', async () => {
        window.begin(await historyOf(data, this.settings));
        this.latest = (settings) => window.open(settings);
      });
  }

  async #takeMessage(text: string): Promise<void> {
    const window = this.#window;
    const { rows: expression } = this.settings.source;
    const message = window || expression ? await readMessage(text, expression) : text;
    if (window) {
      const rows = rowsOf(message, window.columns);
      if (rows.length === 0) return;
      window.add(rows);
      this.latest = (settings) => window.open(settings);
    } else if (message !== undefined && /\d|\[\s*\]/.test(text)) {
      this.latest = (settings) => arrivalOf(message)({ ...settings, source: {} });
    }
  }

  /** In the order of arrival, as a part of the script may have to load first. */
  #attempt(part: 'message' | 'history', task: () => Promise<void>): void {
    void this.#inTurn(task)
      .catch((cause) => cause)
      .then((fault) => {
        this.#faults[part] = fault;
        this.onChange();
      });
  }
}

/** The rest of the address stays as it was written, since it may be signed. */
function withParameter(address: string, name: string, value: string): string {
  const url = new URL(address);
  if (!url.protocol.startsWith('http')) return address;
  const own = `${encodeURIComponent(name)}=`;
  const others = url.search
    .slice(1)
    .split('&')
    .filter((pair) => pair && !pair.startsWith(own));
  url.search = [...others, own + encodeURIComponent(value)].join('&');
  return url.href;
}
