// Reads the values of command-line options.
import { InvalidArgumentError } from 'commander';

export function numberBetween(
  min: number,
  max: number,
  kind: 'whole' | 'any',
): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (value >= min && value <= max && (kind === 'any' || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(
      `Give a ${kind === 'whole' ? 'whole ' : ''}number from ${min} to ${max}.`,
    );
  };
}

export function listOf<Item extends string>(known: readonly Item[]): (text: string) => Item[] {
  return (text) => {
    const items = text
      .toLowerCase()
      .split(',')
      .map((item) => item.trim().replace(/^jpg$/, 'jpeg') as Item);
    const unknown = items.find((item) => !known.includes(item));
    if (unknown === undefined) return [...new Set(items)];
    throw new InvalidArgumentError(`"${unknown}" is not one of ${known.join(', ')}.`);
  };
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function namedValues(pair: string, earlier: object = {}): object {
  const [, name, value] = pair.match(/^([^=]+)=(.*)$/s) ?? [];
  if (name) return { ...earlier, [name.trim()]: value };
  throw new InvalidArgumentError('Give a name and its value, such as margin=2.');
}
