import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { extract } from 'tar';

const CACHE = resolve('.cache/pages');

/** Pages that nobody here wrote. Packed, not installed: their dependency trees are large. */
const PACKAGES = {
  'sb-admin-2': 'startbootstrap-sb-admin-2@4.1.4',
};

export function thirdPartyFolder(name: keyof typeof PACKAGES) {
  return join(CACHE, PACKAGES[name]);
}

export async function fetchThirdPartyPages() {
  for (const spec of Object.values(PACKAGES)) {
    if (existsSync(join(CACHE, spec))) continue;
    const staging = join(CACHE, 'staging');
    mkdirSync(staging, { recursive: true });
    const tarball = execSync(`npm pack --silent ${spec}`, { cwd: staging, encoding: 'utf8' });
    await extract({ file: join(staging, tarball.trim()), cwd: staging });
    renameSync(join(staging, 'package'), join(CACHE, spec));
    rmSync(staging, { recursive: true });
  }
}
