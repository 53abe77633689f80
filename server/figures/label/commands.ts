import { Failure } from '../../../shared/errors.ts';

export interface Command {
  /** With the usual prefix, in upper case, as in `^FO`. A font's is `^A`. */
  name: string;
  parameters: string;
  /** For the renderer, which knows upper case only. */
  text: string;
}

export const names = (list: string): Set<string> => new Set(list.split(' '));

const INK = names('^FD ^FV ^SN ^GB ^GC ^GD ^GE ^GF ^XG ^IL ^IM ^XF');
/** These hold for later labels too. */
export const LASTING = names('^CC ~CC ^CT ~CT ^LH ^LR ^PW ^LL ^PO ^CF ^CI ^CW ^BY ^FW ~DG ~DU');

export function readCommands(zpl: string): Command[] {
  const commands: Command[] = [];
  const prefixes = { CC: '^', CT: '~' };
  const startFrom = (from: number): number => {
    let at = from;
    while (at < zpl.length && zpl[at] !== prefixes.CC && zpl[at] !== prefixes.CT) at++;
    return at;
  };
  for (let at = startFrom(0); at < zpl.length; ) {
    const prefix = zpl[at] === prefixes.CC ? '^' : '~';
    const pair = zpl.slice(at + 1, at + 3).toUpperCase();
    const changesPrefix = pair === 'CC' || pair === 'CT';
    if (changesPrefix) prefixes[pair] = zpl.charAt(at + 3);
    const end = startFrom(at + (changesPrefix ? 4 : 1));
    const letters = pair.slice(0, Math.min(end - at - 1, /^A[^@]/.test(pair) ? 1 : 2));
    const parameters = zpl.slice(at + 1 + letters.length, end);
    commands.push({ name: prefix + letters, parameters, text: zpl[at] + letters + parameters });
    at = end;
  }
  return commands;
}

/** The commands that print the label of this number, from 1, and how many labels there are. */
export function pickLabel(all: Command[], number: number): { commands: Command[]; count: number } {
  const commands: Command[] = [];
  let [start, count] = [0, 0];
  all.forEach(({ name }, index) => {
    if (name !== '^XZ') return;
    const format = all.slice(start, index + 1);
    start = index + 1;
    const isStored = format.some((command) => command.name === '^DF');
    const isLabel = !isStored && format.some((command) => INK.has(command.name));
    // Drawing the labels before it would only take time.
    if (count < number)
      for (const command of format)
        if (isStored || (isLabel && count === number - 1) || LASTING.has(command.name))
          commands.push(command);
    if (isLabel) count++;
  });
  if (count === 0) throw new Failure('BAD_FIGURE', whyNoLabel(all));
  if (number > count)
    throw new Failure('BAD_FIGURE', `There is no label ${number}, as the text has ${count}.`);
  return { commands, count };
}

function whyNoLabel(commands: Command[]): string {
  const has = (wanted: string): boolean => commands.some(({ name }) => name === wanted);
  if (!has('^XA')) return 'This is not ZPL, in which a label begins with ^XA and ends with ^XZ.';
  if (!has('^XZ')) return 'The label has no end. Add ^XZ.';
  if (has('^DF')) return 'This only stores a format (^DF). Add a label that recalls it with ^XF.';
  return 'The label has nothing to print: no field (^FD), box (^GB) or graphic (^GF).';
}
