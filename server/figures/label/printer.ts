import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import type { ZplApi } from 'zpl-renderer-js';
import { Failure, messageOf } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/geometry.ts';
import type { Command } from './commands.ts';

const PACKAGE = 'zpl-renderer-js';

interface Printer {
  api: ZplApi;
  /** Rejects if Go ends, which it does when it runs out of memory. */
  ended: Promise<never>;
}

let printer: Promise<Printer> | undefined;

/** The label as a PNG of exactly so many dots. */
export async function print(
  commands: Command[],
  { width, height }: Size,
  dotsPerMm: number,
): Promise<Buffer> {
  printer ??= start(sourceOfPackage());
  const { api, ended } = await printer;
  const zpl = commands.map(({ text }) => text).join('');
  // It rounds millimetres up to dots.
  const [across, down] = [width, height].map((dots) => (dots - 0.5) / dotsPerMm);
  try {
    // The call for a single label panics if there is none.
    const pngs = await Promise.race([
      api.zplToBase64MultipleAsync(zpl, across, down, dotsPerMm),
      ended,
    ]);
    return Buffer.from(pngs.at(-1) as string, 'base64');
  } catch (cause) {
    const fault = messageOf(cause);
    if (fault.endsWith('no labels parsed'))
      throw new Failure(
        'BAD_FIGURE',
        'The label has nothing that the preview can draw. It may use a graphic or a format that only the printer has.',
      );
    const isForeseen = fault.startsWith('Error rendering');
    if (!isForeseen) printer = undefined;
    const reason = isForeseen
      ? fault.replace(
          /Error rendering: |error rendering label \d+: |failed to (draw zpl element|parse zpl command):? /g,
          '',
        )
      : 'the renderer broke down on it. Look for a size that is zero or very large';
    const brief = reason.length > 300 ? `${reason.slice(0, 100)}…${reason.slice(-200)}` : reason;
    throw new Failure('BAD_FIGURE', `The label cannot be drawn: ${brief}.`);
  }
}

function sourceOfPackage(): string {
  try {
    return readFileSync(createRequire(import.meta.url).resolve(PACKAGE), 'utf8');
  } catch {
    throw new Failure(
      'NOT_INSTALLED',
      `Labels need the optional package ${PACKAGE} (27 MB). If Chartferry is installed globally, run "npm install --global ${PACKAGE}@3". Otherwise run "npm install ${PACKAGE}@3" in the project that has Chartferry. Then restart the bridge.`,
    );
  }
}

/**
 * Imported, the package would set the globals `fs`, `path`, `Go` and `zpl`, write to our output,
 * and stay dead once Go has ended. In a context of its own it can be thrown away.
 */
async function start(source: string): Promise<Printer> {
  let end = (): void => {};
  const ended = new Promise<never>((_, reject) => {
    end = () => reject(new Error('Go has ended.'));
  });
  let hasEnded = false;
  ended.catch(() => {
    hasEnded = true;
  });
  const module = { exports: {} as { getApi(): Promise<ZplApi> } };
  runInNewContext(source, {
    module,
    crypto,
    performance,
    Buffer,
    TextEncoder,
    TextDecoder,
    clearTimeout,
    setTimeout: (resume: () => void, delay: number) =>
      setTimeout(() => hasEnded || resume(), delay).unref(),
    // Go's glue warns only of its exit code.
    console: { log: () => {}, error: () => {}, warn: end },
  });
  return { api: await module.exports.getApi(), ended };
}
