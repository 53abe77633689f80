// Plain JavaScript, because it runs before anything is installed.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.chartferry-lock';

if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(`Chartferry needs Node 20 or later. This is ${process.version}.`);
  process.exit(1);
}

const lock = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== lock) {
  console.error('Installing packages…');
  execSync(
    'npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error',
    {
      stdio: 'inherit',
    },
  );
  writeFileSync(STAMP, lock);
}
