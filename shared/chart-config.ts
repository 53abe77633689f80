/** A config is the user's own, in any shape that Chart.js takes. */
// biome-ignore lint/suspicious/noExplicitAny: its paths are only known at run time
export type Config = Record<string, any>;

/** Its colours go by label, and not by dataset. */
export const isRound = ({ type }: Config): boolean => /^(pie|doughnut|polarArea)$/.test(type);

export function merged(base: Config, top: unknown): Config {
  const isPlain = (value: unknown): value is Config => value?.constructor === Object;
  if (!isPlain(top)) return base;
  const entries = Object.entries(top).flatMap(([key, value]) =>
    value === undefined
      ? []
      : [[key, isPlain(base[key]) && isPlain(value) ? merged(base[key], value) : value]],
  );
  return { ...base, ...Object.fromEntries(entries) };
}
