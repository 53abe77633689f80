import manifest from '../manifest.json' with { type: 'json' };
import { VERSION as version } from '../server/built-files.ts';

export const TARGETS = ['chrome', 'firefox'] as const;

/** The root manifest without the parts that one browser would warn about. */
export function manifestFor(target: (typeof TARGETS)[number]): object {
  const { background, permissions, minimum_chrome_version, browser_specific_settings, ...common } =
    manifest;
  const without = (name: string): string[] =>
    permissions.filter((permission) => permission !== name);
  return target === 'chrome'
    ? {
        ...common,
        version,
        permissions: without('menus'),
        background: { service_worker: background.service_worker },
        minimum_chrome_version,
      }
    : {
        ...common,
        version,
        permissions: without('offscreen'),
        background: { scripts: background.scripts },
        browser_specific_settings,
      };
}
