import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

// This holds for the source and for the bundle alike: both lie one folder below the package.
const require = createRequire(import.meta.url);
const packageFile = require.resolve('../package.json');

export const VERSION: string = require(packageFile).version;

/** A path inside `dist/`. */
export function builtFile(...path: string[]): string {
  return join(dirname(packageFile), 'dist', ...path);
}
