import type { Size } from '../../../shared/geometry.ts';
import type { Command } from './commands.ts';
import { commandBeside, parametersOf } from './fields.ts';
import { dotsIn } from './ink.ts';
import { print } from './printer.ts';

/** In dots. It is wider than any gap in a barcode or between words. */
const MARGIN = 128;
/** Letters reach a little beyond their field's origin, which may be on the edge. */
const OVERSHOOT = 3;

/** The edges that cut ink off, found by printing the label again with a margin around it. */
export async function cutEdges(
  commands: Command[],
  { width, height }: Size,
  dotsPerMm: number,
): Promise<string[]> {
  const sheet = { width: width + 2 * MARGIN, height: height + 2 * MARGIN };
  const { ink } = await dotsIn(await print(shifted(commands), sheet, dotsPerMm));
  const edges = new Set<string>();
  for (let dot = 0; dot < ink.length; dot++) {
    if (!ink[dot]) continue;
    const [x, y] = [(dot % sheet.width) - MARGIN, Math.floor(dot / sheet.width) - MARGIN];
    if (x < -OVERSHOOT || x >= width) edges.add(x < 0 ? 'left' : 'right');
    if (y < -OVERSHOOT || y >= height) edges.add(y < 0 ? 'top' : 'bottom');
  }
  return [...edges];
}

function shifted(commands: Command[]): Command[] {
  let home = [0, 0];
  return commands.flatMap((command) => {
    const beside = (name: string, parameters: string): Command =>
      commandBeside(command, name, parameters);
    const homeCommand = (): Command => beside('^LH', home.map((dots) => dots + MARGIN).join(','));
    switch (command.name) {
      case '^PW':
        return [];
      case '^LH': {
        const given = parametersOf(command).map((part) => Number.parseInt(part, 10));
        home = home.map((dots, axis) =>
          Number.isInteger(given[axis]) ? Number(given[axis]) : dots,
        );
        return [homeCommand()];
      }
      // What has no place of its own goes to the sheet's corner, whatever the home is.
      case '^IL':
        return [beside('^FO', '0,0'), beside('^XG', command.parameters)];
      case '^XA':
      case '^FS':
        return [command, beside('^LH', '0,0'), beside('^FO', `${MARGIN},${MARGIN}`), homeCommand()];
      default:
        return [command];
    }
  });
}
