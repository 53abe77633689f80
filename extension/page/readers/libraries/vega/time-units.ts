const UNITS = /^(utc)?((?:quarter|month|week|dayofyear|day|date|hours|minutes|seconds)+)_/;

/**
 * Vega-Lite puts "every January" or "every Monday" in a stand-in year, and names the field after the
 * unit. For such a field this gives the label of a time, without that year.
 */
export function cycleOf(field: string, sample: unknown): ((epochMs: number) => string) | undefined {
  const [, utc, units] = field.match(UNITS) ?? [];
  if (!units || (new Date(Number(sample)).getUTCFullYear() !== 2012 && !(sample instanceof Date)))
    return undefined;
  const has = (unit: RegExp): true | undefined => unit.test(units) || undefined;
  const timeZone = utc && 'UTC';
  if (units === 'quarter')
    return (epochMs) =>
      `Q${Math.floor(new Date(epochMs)[utc ? 'getUTCMonth' : 'getMonth']() / 3) + 1}`;
  const format = new Intl.DateTimeFormat('en', {
    timeZone,
    hourCycle: 'h23',
    month: has(/quarter|month|week|dayofyear/) && 'short',
    day: has(/date|week|dayofyear/) && 'numeric',
    weekday: has(/day(?!of)/) && 'short',
    hour: has(/hours/) && '2-digit',
    minute: has(/hours|minutes/) && '2-digit',
    second: has(/seconds/) && '2-digit',
  });
  return (epochMs) => (Number.isFinite(epochMs) ? format.format(epochMs) : '');
}
