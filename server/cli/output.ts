// What commands share: printing an outcome as text or JSON, opening the store, and shutting down.
import type { Command, OptionValues } from 'commander';
import { toProblem } from '../../shared/errors.ts';
import type { Services } from '../services.ts';
import { loadSettings, type Settings } from '../settings.ts';

/** Who asked, in the record of a publish or a link. */
export const COMMAND_LINE = 'The command line';

/** What a command did, for programs and for people. */
export interface Outcome {
  json: object;
  lines: string[];
  /** Reasons why it failed, in whole or part. */
  failures?: string[];
}

/** A page's title could otherwise send escape codes to the terminal. */
function printable(line: string): string {
  return line.replace(/[^\P{Cc}\n]/gu, ' ');
}

export function progress(message: string): void {
  console.error(printable(message));
}

/** Prints the outcome and sets the exit code. `emptyJson` keeps the document's shape on failure. */
export async function report(
  asJson: boolean | undefined,
  work: () => Promise<Outcome>,
  emptyJson: object = {},
): Promise<void> {
  const {
    json,
    lines,
    failures = [],
  } = await work().catch((cause): Outcome => {
    const problem = toProblem(cause);
    return { json: { ...emptyJson, ...problem }, lines: [], failures: [problem.detail] };
  });
  if (asJson) console.log(JSON.stringify(json, null, 2));
  else for (const line of lines) console.log(printable(line));
  for (const failure of failures) progress(`chartferry: ${failure}`);
  if (failures.length > 0) process.exitCode = 'error' in json && json.error === 'BAD_USAGE' ? 2 : 1;
}

/** The store's code is loaded only now, as `capture` and `render` seldom need it. */
export async function withStore<Result>(
  settings: Settings,
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  return (await import('../services.ts')).withServices(settings, work);
}

export interface Invocation {
  args: string[];
  flags: OptionValues;
  settings: Settings;
}

/** Completes a command with `--json`, and reports what `work` did. */
export function reportingCommand(command: Command, work: () => Promise<Outcome>): void {
  command
    .option('--json', 'print one JSON document')
    .action(() => report(command.opts().json, work));
}

/** The same, for one that works on the bridge's store. */
export function jsonCommand(
  command: Command,
  work: (services: Services, invocation: Invocation) => Promise<Outcome>,
): void {
  reportingCommand(command, async () => {
    const { json: _, ...flags } = command.opts();
    const settings = loadSettings();
    return withStore(settings, (services) =>
      work(services, { args: command.args, flags, settings }),
    );
  });
}

export function onShutdown(stop: () => Promise<void>): void {
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void stop());
}
