import type { Chart } from 'chart.js';
import type { Config } from '../../../shared/chart-config.ts';
import type { Warning } from '../../../shared/errors.ts';
import { Failure } from '../../../shared/errors.ts';

/** Calls what a browser calls on an animation's last frame. Configs draw value labels there. */
export function endAnimation(chart: Chart, animation: Config | false | undefined): Warning[] {
  if (!animation) return [];
  const names = animation.duration === 0 ? ['onComplete'] : ['onProgress', 'onComplete'];
  const frame = { chart, initial: true, currentStep: 1, numSteps: 1 };
  return names.flatMap((name) => {
    try {
      if (typeof animation[name] === 'function') animation[name].call(chart, frame);
      return [];
    } catch (cause) {
      if (!(cause instanceof Failure)) throw cause;
      // Many only save the picture or tell their page, and the chart is whole without that.
      const detail = `The option "animation.${name}" did not run to its end. ${cause.message}`;
      return { code: 'OPTION_IGNORED', detail };
    }
  });
}
