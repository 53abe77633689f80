// Checks by hand, because a schema library would be a fifth of the script injected on a click.

export type Check = (value: unknown) => boolean;

export const number: Check = Number.isFinite;
export const text =
  (limit = Number.POSITIVE_INFINITY): Check =>
  (value) =>
    typeof value === 'string' && value.length <= limit;
export const oneOf =
  (...allowed: unknown[]): Check =>
  (value) =>
    allowed.includes(value);
export const either =
  (...checks: Check[]): Check =>
  (value) =>
    checks.some((check) => check(value));
export const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
export const shape =
  (fields: Record<string, Check>): Check =>
  (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([name, check]) => check(Reflect.get(value, name)));
export const orNull = (check: Check): Check => either(oneOf(null), check);

export function reader<Value>(check: Check): (value: unknown) => Value {
  return (value) => {
    if (check(value)) return value as Value;
    throw new Error('the chart library gave an answer that makes no sense');
  };
}
