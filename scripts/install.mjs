// Plain JavaScript, because it runs before anything is installed.
// With --for-building it leaves out the packages that only tests and checks use.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { TEST_ONLY } from './test-only-packages.mjs';

const STAMP = 'node_modules/.chartferry-lock';
const STAGE = '.cache/install';

/** @param {string} advice */
function giveUp(advice) {
  console.error(advice);
  process.exit(1);
}

/** @param {string} folder */
function install(folder) {
  console.error('Installing packages…');
  const command = 'npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund';
  const { status, stderr } = spawnSync(`${command} --loglevel=error`, {
    cwd: folder,
    shell: true,
    encoding: 'utf8',
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  if (status === 0) return;
  const code = stderr?.match(/\bcode (\S+)/)?.[1] ?? 'no code';
  giveUp(
    `The packages could not be installed (${code}). Check that npm reaches its registry; "npm install" in ${process.cwd()} shows the details.`,
  );
}

/** npm cannot leave out only some of the development packages, so it is shown a shorter list. */
function installForBuilding() {
  const { scripts: _, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  const needed = Object.entries(manifest.devDependencies).filter(
    ([name]) => !TEST_ONLY.includes(name),
  );
  rmSync(STAGE, { recursive: true, force: true });
  mkdirSync(STAGE, { recursive: true });
  const shorter = { ...manifest, devDependencies: Object.fromEntries(needed) };
  writeFileSync(`${STAGE}/package.json`, JSON.stringify(shorter));
  cpSync('package-lock.json', `${STAGE}/package-lock.json`);
  install(STAGE);
  rmSync('node_modules', { recursive: true, force: true });
  renameSync(`${STAGE}/node_modules`, 'node_modules');
}

// On any other, npm leaves out the native parts of the build's tools without a word.
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)))
  giveUp(
    `Building Chartferry needs Node 22.12 or later, or Node 20 from 20.19. This is ${process.versions.node}.`,
  );

// Which packages npm chooses depends on the system too.
const whole = createHash('sha256')
  .update(readFileSync('package-lock.json'))
  .update([process.platform, process.arch, major, minor].join())
  .digest('hex');
const part = `${whole} for building`;
const present = existsSync(STAMP) ? readFileSync(STAMP, 'utf8') : undefined;
// Whoever has the test packages already keeps them.
const wanted =
  process.argv.includes('--for-building') && !existsSync('node_modules/vitest') ? part : whole;
if (present !== whole && present !== wanted) {
  if (wanted === part) installForBuilding();
  else install('.');
  writeFileSync(STAMP, wanted);
}
