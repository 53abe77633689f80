import type { Command } from './commands.ts';

const fileOf = ({ parameters }: Command): string =>
  parameters.match(/^\s*(?:\w:)?([^.\s]*)/)?.[1] ?? '';

export function splitAfter(commands: Command[], ...ends: string[]): Command[][] {
  const parts: Command[][] = [[]];
  for (const command of commands) {
    parts.at(-1)?.push(command);
    if (ends.includes(command.name)) parts.push([]);
  }
  return parts;
}

/** With stored formats written out where they are recalled, so that each field has its data. */
export function withFormatsRecalled(commands: Command[]): Command[] {
  const stored = new Map<string, Command[]>();
  const recall = (command: Command): Command[] => {
    const format = command.name === '^XF' && stored.get(fileOf(command));
    if (!format) return [command];
    // A second copy would only cover the first.
    stored.set(fileOf(command), []);
    return format;
  };
  return splitAfter(commands, '^XZ').flatMap((format) => {
    const store = format.find(({ name }) => name === '^DF');
    if (!store) return withNumberedData(format.flatMap(recall));
    stored.set(
      fileOf(store),
      format.filter(({ name }) => !['^XA', '^DF', '^XZ'].includes(name)),
    );
    return format.filter(({ name }) => /^(~D|\^X[AZ]|.C[CT])/.test(name));
  });
}

function withNumberedData(format: Command[]): Command[] {
  const isData = ({ name }: Command): boolean => ['^FH', '^FD', '^FV'].includes(name);
  const numberOf = (field: Command[]): number =>
    Number.parseInt(field.find(({ name }) => name === '^FN')?.parameters ?? '', 10);
  const fields = splitAfter(format, '^FS');
  const data = new Map<number, Command[]>();
  for (const field of fields)
    if (field.some(({ name }) => name === '^FD' || name === '^FV'))
      data.set(numberOf(field), field.filter(isData));
  return fields.flatMap((field) => {
    const number = numberOf(field);
    if (Number.isNaN(number)) return field;
    const given = data.get(number);
    const isPlaced = field.some(({ name }) => name === '^FO' || name === '^FT');
    return field.flatMap((command) => {
      if (command.name === '^FN') return given && isPlaced ? given : [];
      const isUnfilledBarcode = !(given && isPlaced) && /^\^B[^Y]/.test(command.name);
      return isData(command) || isUnfilledBarcode ? [] : [command];
    });
  });
}
