import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import which from 'which';
import { ensure } from '../../scripts/system-tools.ts';
import { delay, until } from '../../shared/waiting.ts';

/** Debian keeps the server's programs off the path. */
const DEBIAN_HOME = '/usr/lib/postgresql';

function find(program) {
  const versions = existsSync(DEBIAN_HOME) ? readdirSync(DEBIAN_HOME) : [];
  return (
    versions.map((version) => join(DEBIAN_HOME, version, 'bin', program)).find(existsSync) ??
    which.sync(program, { nothrow: true })
  );
}

export const ensurePostgres = () =>
  ensure({ initdb: 'postgresql' }, (program) => Boolean(find(program)));

/** A PostgreSQL of its own, on loopback. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'chartferry-postgres-'));
  // It refuses to run as root.
  const nobody = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  const user = process.getuid() === 0 ? { uid: nobody('-u'), gid: nobody('-g') } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, stdio: 'ignore' };
  execFileSync(
    find('initdb'),
    ['-D', folder, '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'],
    options,
  );
  const port = await freePort();
  const server = spawn(
    find('postgres'),
    ['-D', folder, '-F', '-h', '127.0.0.1', '-k', '', '-p', `${port}`],
    options,
  );
  const urlOf = (database) => `postgres://test@127.0.0.1:${port}/${database}`;
  const pool = new pg.Pool({ connectionString: urlOf('postgres') }).on('error', () => {});
  await until(
    () => pool.query('select 1').catch(() => false),
    30_000,
    () => delay(100),
  );

  let databases = 0;
  return {
    async createDatabase() {
      await pool.query(`create database test_${++databases}`);
      return urlOf(`test_${databases}`);
    },
    async close() {
      await pool.end();
      server.kill('SIGINT');
      await once(server, 'exit');
      rmSync(folder, { recursive: true });
    },
  };
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}
