import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test.each(['18.20.0', '20.18.1', '21.7.3', '22.11.0'])(
  'Node %s is refused in one line, before anything is installed',
  (value) => {
    const feigned = `Object.defineProperty(process.versions, 'node', { value: '${value}' })`;
    const { status, stderr } = spawnSync(
      process.execPath,
      [`--import=data:text/javascript,${feigned}`, 'scripts/install.mjs'],
      { encoding: 'utf8' },
    );
    expect([status, stderr]).toEqual([
      1,
      `Building Chartferry needs Node 22.12 or later, or Node 20 from 20.19. This is ${value}.\n`,
    ]);
  },
);
