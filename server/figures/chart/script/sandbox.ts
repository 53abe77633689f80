import {
  newQuickJSWASMModule,
  newVariant,
  type QuickJSContext,
  type QuickJSWASMModule,
  RELEASE_SYNC,
} from 'quickjs-emscripten';
import { Failure } from '../../../../shared/errors.ts';

const LIMIT_MS = 2000;
/** In pages of 64 kB. QuickJS's own limit counts no total under WebAssembly, so the memory has it. */
const MEMORY = { initial: 256, maximum: 1024 };
const STACK_BYTES = 256 * 1024;
/** A function may read an option that is a function too. Each turn takes Node's own stack. */
const MAX_NESTING = 12;

/** Nothing but text goes in or out. */
export interface Sandbox {
  evaluate(code: string): string;
  /** Calls one of its global functions. */
  call(name: string, text: string): string;
  close(): void;
}

type Outcome = ReturnType<QuickJSContext['evalCode']>;

let interpreter: Promise<QuickJSWASMModule> | undefined;

/** `services` become its global functions. The time that they take counts as the script's. */
export async function openSandbox(
  services: Record<string, (text: string) => string>,
): Promise<Sandbox> {
  interpreter ??= newQuickJSWASMModule(
    newVariant(RELEASE_SYNC, { wasmMemory: new WebAssembly.Memory(MEMORY) }),
  );
  const context = (await interpreter).newContext();
  let [remainingMs, deadline, nesting] = [LIMIT_MS, 0, 0];
  context.runtime.setMaxStackSize(STACK_BYTES);
  context.runtime.setInterruptHandler(() => performance.now() > deadline);
  for (const [name, serve] of Object.entries(services))
    context
      .newFunction(name, (text) => context.newString(serve(context.getString(text))))
      .consume((handle) => context.setProp(context.global, name, handle));

  function run(enter: () => Outcome, complaint: string): string {
    if (nesting === MAX_NESTING) throw new Error('its functions call each other without end');
    if (nesting++ === 0) deadline = performance.now() + remainingMs;
    try {
      const outcome = enter();
      if (!outcome.error) return outcome.value.consume((text) => context.getString(text));
      const error = outcome.error.consume((thrown) => context.dump(thrown));
      throw failureOf(error, complaint);
    } finally {
      if (--nesting === 0) remainingMs = deadline - performance.now();
    }
  }

  return {
    evaluate: (code) =>
      run(() => context.evalCode(code), 'The config is neither JSON nor working JavaScript'),
    call: (name, text) =>
      run(
        () =>
          context
            .newString(text)
            .consume((argument) => context.callMethod(context.global, name, [argument])),
        'A function in the config failed',
      ),
    close: () => context.dispose(),
  };
}

function failureOf(error: { message?: unknown } | null, complaint: string): Failure {
  const message = String(error?.message ?? error);
  if (error === null || /interrupted|out of memory|over its limit/.test(message))
    return new Failure(
      'RENDER_LIMIT',
      `The config's script ran over its limit of ${LIMIT_MS / 1000} seconds or 64 MB.`,
    );
  // One that came up through another function has been worded already.
  const isWorded = message.startsWith(complaint);
  return new Failure('BAD_CHART', isWorded ? message : `${complaint}: ${message}.`);
}
