import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** A package of its own, so that `npm start` does not install what only tests need. */
export const VERSIONS = resolve('test/versions');

export function installVersions() {
  execFileSync(process.execPath, [resolve('scripts/install.mjs')], {
    cwd: VERSIONS,
    stdio: 'inherit',
  });
}

/** Of a package in `test/versions`, or else of the project's own. */
export function versionOf(name) {
  const lockOf = (folder) => JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
  const path = `node_modules/${name}`;
  return (lockOf(VERSIONS).packages[path] ?? lockOf('.').packages[path]).version;
}
