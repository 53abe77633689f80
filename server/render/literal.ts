import {
  newQuickJSWASMModule,
  newVariant,
  type QuickJSContext,
  type QuickJSWASMModule,
  RELEASE_SYNC,
  shouldInterruptAfterDeadline,
} from 'quickjs-emscripten';
import { Failure } from '../../shared/errors.ts';
import { callLocally, LOCALE_PRELUDE } from './locale-sensitive.ts';
import type { Config } from './spec.ts';

const SCRIPT_LIMIT_MS = 2000;
/** In pages of 64 kB. QuickJS's own limit counts no total under WebAssembly, so the memory has it. */
const SCRIPT_MEMORY = { initial: 256, maximum: 1024 };
const STACK_BYTES = 256 * 1024;

/** Runs inside the sandbox. It shares nothing with us but JSON text. */
const PRELUDE = `
  const callbacks = [];
  let config;
  const getGradientFill = (stops, line) => ({ $gradient: { stops, line } });
  const getGradientFillHelper = (direction, colors) =>
    ({ $gradient: { direction, stops: colors.map((color, at) => ({ color, offset: at / (colors.length - 1 || 1) })) } });
  Object.defineProperties(globalThis, Object.fromEntries(['Chart', 'pattern'].map((name) =>
    [name, { get() { throw new Error('"' + name + '" is not supported in a config'); } }])));
  const exported = (value) => JSON.stringify(value, (_, part) => typeof part === 'function' ? { $callback: callbacks.push(part) - 1 } : part) ?? 'null';
  function invoke(json) {
    const [index, label, args] = JSON.parse(json);
    const restored = args.map((arg) => arg?.$context ? { ...arg.$context, dataset: config.data.datasets[arg.$context.datasetIndex], chart: { data: config.data } } : arg);
    return exported(callbacks[index].apply({ getLabelForValue: () => label }, restored));
  }`;

const CONTEXT_FIELDS = ['dataIndex', 'datasetIndex', 'index', 'type', 'active', 'raw', 'parsed'];

export interface OpenConfig {
  config: Config;
  /** Ends the sandbox that its callbacks live in. */
  close(): void;
}

let interpreter: Promise<QuickJSWASMModule> | undefined;

function loadInterpreter(): Promise<QuickJSWASMModule> {
  interpreter ??= newQuickJSWASMModule(
    newVariant(RELEASE_SYNC, { wasmMemory: new WebAssembly.Memory(SCRIPT_MEMORY) }),
  );
  return interpreter;
}

/** Takes an object, JSON, or a JavaScript expression. Script runs only in QuickJS, never in Node. */
export async function readConfig(
  chart: object | string,
  ticksGetLabels: boolean,
): Promise<OpenConfig> {
  const plain = parseJson(typeof chart === 'string' ? chart : JSON.stringify(chart));
  if (plain !== undefined) return { config: checked(plain), close() {} };

  const sandbox = (await loadInterpreter()).newContext();
  const close = (): void => sandbox.dispose();
  try {
    sandbox.runtime.setMaxStackSize(STACK_BYTES);
    let remainingMs = SCRIPT_LIMIT_MS;
    const evaluate = (code: string): unknown => {
      const started = Date.now();
      sandbox.runtime.setInterruptHandler(shouldInterruptAfterDeadline(started + remainingMs));
      const json = run(sandbox, code);
      remainingMs -= Date.now() - started;
      return parseJson(json, (part) =>
        '$callback' in part
          ? callback(part.$callback)
          : '$gradient' in part
            ? gradient(part.$gradient)
            : part,
      );
    };
    const callback = (index: number) =>
      function (this: Config | undefined, ...args: unknown[]): unknown {
        const isTick = typeof args[0] === 'number' && this?.getLabelForValue;
        const label = isTick ? this?.getLabelForValue(args[0]) : undefined;
        // In version 2 a category's tick is its label, and the list of ticks is their values.
        const given = isTick
          ? [
              ticksGetLabels && this?.type === 'category' ? label : args[0],
              args[1],
              (args[2] as Config[]).map((tick) =>
                ticksGetLabels ? tick.value : { value: tick.value },
              ),
            ]
          : args.slice(0, 2).map(portable);
        return (
          evaluate(`invoke(${JSON.stringify(JSON.stringify([index, label, given]))})`) ?? undefined
        );
      };
    sandbox
      .newFunction('callLocally', (json) => sandbox.newString(callLocally(sandbox.getString(json))))
      .consume((handle) => sandbox.setProp(sandbox.global, 'callLocally', handle));
    run(sandbox, `${LOCALE_PRELUDE} ${PRELUDE}; ''`);
    return {
      config: checked(evaluate(`exported(config = (${String(chart).trim().replace(/;$/, '')}\n))`)),
      close,
    };
  } catch (cause) {
    close();
    throw cause;
  }
}

function run(sandbox: QuickJSContext, code: string): string {
  const result = sandbox.evalCode(code);
  if (!result.error) return result.value.consume(sandbox.getString.bind(sandbox));
  const error = result.error.consume(sandbox.dump.bind(sandbox));
  const message = String(error?.message ?? error);
  if (error === null || /interrupted|out of memory/.test(message)) {
    throw new Failure(
      'RENDER_LIMIT',
      `The config's script ran over its limit of ${SCRIPT_LIMIT_MS / 1000} seconds or 64 MB.`,
    );
  }
  throw new Failure('BAD_CHART', `The config is neither JSON nor working JavaScript: ${message}.`);
}

/** A context holds the whole chart, so only its plain fields go in. Other live objects stay out. */
function portable(arg: unknown): unknown {
  const given: Config = Object(arg);
  if (given.chart)
    return {
      $context: {
        ...Object.fromEntries(CONTEXT_FIELDS.map((name) => [name, flat(given[name])])),
        tick: flat(given.tick),
      },
    };
  return flat(arg);
}

function flat(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(
    Object.entries(value).filter(
      ([, part]) => typeof part !== 'object' && typeof part !== 'function',
    ),
  );
}

function gradient({ stops, line, direction }: Config): (context: Config) => unknown {
  return ({ chart }) => {
    const across = line ?? [
      0,
      0,
      direction === 'vertical' ? 0 : chart.width,
      direction === 'horizontal' ? 0 : chart.height,
    ];
    const fill = chart.ctx.createLinearGradient(...across);
    for (const { offset, color } of stops) fill.addColorStop(offset, color);
    return fill;
  };
}

/** Undefined if it is not JSON. Keys that could reach a prototype are dropped. */
function parseJson(text: string, revive?: (part: Config) => unknown): unknown {
  const mayPollute = /__proto__|constructor|prototype|\\u/.test(text);
  const reviver = (key: string, part: unknown): unknown => {
    if (['__proto__', 'constructor', 'prototype'].includes(key)) return undefined;
    return revive && typeof part === 'object' && part !== null ? revive(part) : part;
  };
  try {
    return JSON.parse(text, revive || mayPollute ? reviver : undefined);
  } catch {
    return undefined;
  }
}

function checked(config: unknown): Config {
  if (typeof config !== 'object' || config === null || Array.isArray(config)) {
    throw new Failure('BAD_CHART', 'A config is an object with "type" and "data".');
  }
  const { plugins } = config as Config;
  if (Array.isArray(plugins) && plugins.length > 0) {
    throw new Failure(
      'BAD_CHART',
      'Inline plugins are not supported. Annotations and data labels are built in, under options.plugins.',
    );
  }
  return config;
}
