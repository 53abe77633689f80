import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import which from 'which';

// Debian keeps the programs of servers off the path.
const POSTGRES_HOME = '/usr/lib/postgresql';

function find(program, folders) {
  return (
    folders.map((folder) => join(folder, program)).find(existsSync) ??
    which.sync(program, { nothrow: true })
  );
}

export function findPostgres(program) {
  const versions = existsSync(POSTGRES_HOME) ? readdirSync(POSTGRES_HOME) : [];
  return find(
    program,
    versions.map((version) => join(POSTGRES_HOME, version, 'bin')),
  );
}

export const findNginx = () => find('nginx', ['/usr/sbin']);
