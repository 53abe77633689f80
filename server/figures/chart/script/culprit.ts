import { Failure } from '../../../../shared/errors.ts';

const MAX_NAME = 40;
const LEAD = ' The function is ';

/** QuickJS often names neither the function that failed nor the field that it lacked. */
export function withCulprit(cause: unknown, name: string, missing?: string): unknown {
  // One that came up through another function names the inner one already.
  if (!(cause instanceof Failure) || cause.code !== 'BAD_CHART' || cause.message.includes(LEAD))
    return cause;
  const quoted = (text: string): string => `"${text.slice(0, MAX_NAME)}"`;
  const lack =
    missing && /undefined|not a function|not iterable|to object/.test(cause.message)
      ? `, and it had just read ${quoted(missing)}, which is not there`
      : '';
  return new Failure(
    'BAD_CHART',
    `${cause.message}${LEAD}${name ? quoted(name) : 'unnamed'}${lack}.`,
  );
}
