import type { Command } from './commands.ts';
import { splitAfter } from './formats.ts';

/** The commands up to a ^FS, and what they say. */
export interface Field {
  commands: Command[];
  barcode?: Command;
  /** As it was typed. */
  text: string;
  /** A character for each byte, with the escapes of ^FH resolved. */
  bytes: string;
}

const isData = ({ name }: Command): boolean => name === '^FD' || name === '^FV';

export const parametersOf = ({ parameters }: Command): string[] =>
  parameters.split(',').map((part) => part.trim());

export const asUtf8 = (bytes: string): string => Buffer.from(bytes, 'latin1').toString();

export function readFields(all: Command[]): Field[] {
  return splitAfter(all, '^FS').map((commands) => {
    // The renderer skips these wherever they are.
    const unbroken = (command?: Command): string | undefined =>
      command?.parameters.replace(/[\r\n\t]/g, '');
    const text = unbroken(commands.findLast(isData)) ?? '';
    const marker = unbroken(commands.findLast(({ name }) => name === '^FH'));
    const typed = Buffer.from(text).toString('latin1');
    return {
      commands,
      barcode: commands.findLast(({ name }) => /^\^B[^Y]/.test(name)),
      text,
      bytes: marker === undefined ? typed : unescaped(typed, marker[0] ?? '_'),
    };
  });
}

function unescaped(bytes: string, marker: string): string {
  const escapes = new RegExp(`\\u{${marker.charCodeAt(0).toString(16)}}([\\da-fA-F]{2})`, 'gu');
  return bytes.replace(escapes, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** A command with the prefix that is in force at `neighbour`. */
export function commandBeside(neighbour: Command, name: string, parameters: string): Command {
  return { name, parameters, text: neighbour.text.charAt(0) + name.slice(1) + parameters };
}

/** The field's commands with other data, and perhaps other parameters for its barcode. */
export function rewritten(field: Field, bytes: string, parameters?: string[]): Command[] {
  const escaped = Buffer.from(bytes, 'latin1').toString('hex').replace(/../g, '_$&');
  return field.commands.flatMap((command) => {
    if (command.name === '^FH') return [];
    if (isData(command))
      return [commandBeside(command, '^FH', '_'), commandBeside(command, '^FD', escaped)];
    return command === field.barcode && parameters
      ? [commandBeside(command, command.name, parameters.join(','))]
      : [command];
  });
}
