import { Failure, messageOf } from '../../shared/errors.ts';
import { delay } from '../../shared/waiting.ts';

/** Longer than a restart takes, and shorter than a client waits. */
const PATIENCE_MS = 10_000;
const PAUSE_MS = 200;

/** The network's codes, and PostgreSQL's for a shutdown, a start-up and no room for a connection. */
const CODES =
  /^(ECONN(REFUSED|RESET)|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN|ENOENT|57P0[123]|0800[0-6]|53300)$/;
/** These have no code of their own. */
const MESSAGES =
  /^Connection terminated|is not (queryable|currently accepting connections)|^timeout exceeded when trying to connect/;

/** PostgreSQL is away, as during a restart. The same work may well succeed in a moment. */
export class Outage extends Failure {
  constructor(readonly reason: string) {
    super('BUSY', `The bridge's database does not answer (${reason}). Try again shortly.`);
  }
}

/** Takes what the driver threw. */
export function asOutage(cause: unknown): Outage | undefined {
  if (cause instanceof Outage) return cause;
  const { code = '' } = Object(cause);
  const message = messageOf(cause);
  return CODES.test(code) || MESSAGES.test(message) ? new Outage(message || code) : undefined;
}

/** Repeats `work` until the database is back. It may have taken effect with its answer lost. */
export async function despiteOutage<Result>(
  work: () => Promise<Result>,
  patienceMs = PATIENCE_MS,
): Promise<Result> {
  const deadline = performance.now() + patienceMs;
  for (;;) {
    try {
      return await work();
    } catch (cause) {
      const outage = asOutage(cause);
      if (!outage || performance.now() > deadline) throw outage ?? cause;
      await delay(PAUSE_MS);
    }
  }
}

/** For `catch`, where an outage only puts the work off. */
export function unlessOutage(cause: unknown): undefined {
  if (cause instanceof Outage) return undefined;
  throw cause;
}
