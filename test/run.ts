// Runs all that this machine can, and ends by naming the rest. In CI nothing may be left out.
import { spawnSync } from 'node:child_process';
import { messageOf } from '../shared/errors.ts';
import { NEEDS, PROJECTS } from './projects.ts';

const adviceOn = new Map();
for (const [name, provide] of Object.entries(NEEDS)) {
  try {
    await provide();
  } catch (cause) {
    adviceOn.set(name, messageOf(cause).split('\n')[0]);
  }
}

const leftOut = PROJECTS.filter(({ needs }) => needs.some((need) => adviceOn.has(need)));
if (process.env.CI && leftOut.length > 0) {
  console.error([...adviceOn.values()].join('\n'));
  process.exit(1);
}

const chosen = PROJECTS.filter((project) => !leftOut.includes(project));
const { status } = spawnSync(
  process.execPath,
  [
    'node_modules/vitest/vitest.mjs',
    'run',
    ...chosen.map(({ name }) => `--project=${name}`),
    ...process.argv.slice(2),
  ],
  { stdio: 'inherit' },
);
if (leftOut.length > 0) {
  const names = leftOut.map(({ name }) => name).join(', ');
  console.error(
    [`Not run: the projects ${names} (see test/projects.ts).`, ...adviceOn.values()].join('\n  '),
  );
}
process.exit(status ?? 1);
