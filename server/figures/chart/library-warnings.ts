import type { Warning } from '../../../shared/errors.ts';

const MAX_WARNINGS = 5;

/** Chart.js and its plugins complain on the console, which a caller of the bridge never sees. */
export function withConsoleAsWarnings<Result>(warnings: Warning[], work: () => Result): Result {
  const { warn, error } = console;
  const said = new Set<string>();
  const note = (...parts: unknown[]): void => {
    if (said.size < MAX_WARNINGS) said.add(parts.join(' ').slice(0, 180));
  };
  Object.assign(console, { warn: note, error: note });
  try {
    return work();
  } finally {
    Object.assign(console, { warn, error });
    for (const text of said)
      warnings.push({ code: 'LIBRARY_WARNING', detail: `Chart.js says: ${text}` });
  }
}
