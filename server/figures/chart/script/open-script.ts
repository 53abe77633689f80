import type { Warning } from '../../../../shared/errors.ts';
import type { Look } from '../../spec.ts';
import { POWERS_PRELUDE } from '../powers-of-ten.ts';
import { createExchange } from './exchange.ts';
import { EXCHANGE_PRELUDE } from './exchange-prelude.ts';
import { HELPERS_PRELUDE, Helpers } from './helpers.ts';
import { callLocally, LOCALE_PRELUDE } from './locale-sensitive.ts';
import { createOptionReader, type OptionReader } from './option-reader.ts';
import { openSandbox, type Sandbox } from './sandbox.ts';

const MAX_WARNINGS = 10;

export interface Script {
  /** The value of a JavaScript expression. Its functions call back into the sandbox. */
  evaluate(expression: string): unknown;
  warnings: Warning[];
  options: OptionReader;
  close(): void;
}

/** A sandbox with all that a config may use. */
export async function openScript(look: Look): Promise<Script> {
  const warnings: Warning[] = [];
  function warn(warning: Warning): void {
    if (warnings.length < MAX_WARNINGS && !warnings.some(({ detail }) => detail === warning.detail))
      warnings.push(warning);
  }
  function warnOfChange(name: string): void {
    const detail = `A function in the config set "${name.slice(0, 60)}", which it can only read.`;
    warn({ code: 'CHANGE_IGNORED', detail });
  }

  const options = createOptionReader();
  const exchange = createExchange((json) => sandbox.call('invoke', json), options, warnOfChange);
  const sandbox: Sandbox = await openSandbox({ callLocally, askChart: exchange.answer });
  return {
    warnings,
    options,
    close: sandbox.close,
    evaluate(expression) {
      const helpers = `imported(${exchange.encode(new Helpers(look, warn))})`;
      sandbox.evaluate(
        `${POWERS_PRELUDE} ${LOCALE_PRELUDE} ${EXCHANGE_PRELUDE} (${HELPERS_PRELUDE})(${helpers}); ''`,
      );
      const code = `exported((${expression.trim().replace(/;$/, '')}\n))`;
      return exchange.decode(sandbox.evaluate(code));
    },
  };
}
