import { Failure, messageOf } from '../../../shared/errors.ts';
import type { ConnectionState } from '../public-types.ts';

const RETRY_MS = { first: 500, most: 30_000 };

interface Listener {
  onMessage(text: string): void;
  /** With the reason that the server gave for closing, if any. */
  onState(state: ConnectionState, reason: string): void;
}

/**
 * Keeps a WebSocket open. A hidden page leaves an open one alone, as closing it would lose
 * messages, but opens no new one. Returns what reconnects at once.
 */
export function listen(
  url: string,
  greeting: string | undefined,
  { onMessage, onState }: Listener,
  signal: AbortSignal,
): () => void {
  let socket: WebSocket | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let [failures, hasDropped, reason] = [0, false, ''];

  function tell(): void {
    const down = hasDropped ? 'reconnecting' : 'connecting';
    onState(
      document.hidden ? 'paused' : socket?.readyState === WebSocket.OPEN ? 'live' : down,
      reason,
    );
  }

  function connect(): void {
    clearTimeout(timer);
    if (socket) return;
    socket = open(url);
    socket.onopen = () => {
      for (const text of greeting ? messagesIn(greeting) : []) socket?.send(text);
      tell();
    };
    socket.onmessage = ({ data }) => {
      // Not on opening: a server that accepts and hangs up must be asked less and less too.
      failures = 0;
      onMessage(typeof data === 'string' ? data : new TextDecoder().decode(data));
    };
    socket.onclose = (event) => {
      [socket, hasDropped, reason] = [undefined, true, event.reason];
      const wait = Math.min(RETRY_MS.most, RETRY_MS.first * 2 ** failures++);
      // The readers of a server that restarts should not all come back at once.
      timer = setTimeout(resume, wait * (0.75 + Math.random() / 2));
      tell();
    };
  }

  function resume(): void {
    if (!document.hidden) connect();
    tell();
  }

  connect();
  tell();
  document.addEventListener('visibilitychange', resume, { signal });
  addEventListener('online', resume, { signal });
  signal.addEventListener('abort', () => {
    clearTimeout(timer);
    if (socket) Object.assign(socket, { onopen: null, onmessage: null, onclose: null }).close();
  });
  return connect;
}

/** Several objects, each on a line of its own, are several messages. */
const messagesIn = (greeting: string): string[] => greeting.split(/(?<=\})\s*\n\s*(?=\{)/);

function open(url: string): WebSocket {
  try {
    return Object.assign(new WebSocket(url.replace(/^http/, 'ws')), {
      binaryType: 'arraybuffer' as const,
    });
  } catch (cause) {
    throw new Failure('SOURCE_FAILED', `The WebSocket cannot be opened: ${messageOf(cause)}`);
  }
}
