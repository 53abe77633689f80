import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { delay, until } from '../../shared/waiting.ts';
import { freePort } from './free-port.ts';
import { findPostgres } from './programs.ts';

/** A fast shutdown says goodbye to its clients. An immediate one is a crash, and needs recovery. */
const SIGNALS = { fast: 'SIGINT', immediate: 'SIGQUIT' };

/** A PostgreSQL of its own, on loopback. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'chartferry-postgres-'));
  // It refuses to run as root.
  const nobody = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  const user = process.getuid() === 0 ? { uid: nobody('-u'), gid: nobody('-g') } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, stdio: 'ignore' };
  execFileSync(
    findPostgres('initdb'),
    ['-D', folder, '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'],
    options,
  );
  const port = await freePort();
  const urlOf = (database) => `postgres://test@127.0.0.1:${port}/${database}`;
  const pool = new pg.Pool({ connectionString: urlOf('postgres') }).on('error', () => {});
  let server: ReturnType<typeof spawn> | undefined;

  async function start() {
    const args = ['-D', folder, '-F', '-h', '127.0.0.1', '-k', '', '-p', `${port}`];
    server ??= spawn(findPostgres('postgres'), args, options);
    await until(
      () => pool.query('select 1').catch(() => false),
      30_000,
      () => delay(100),
    );
  }

  async function stop(mode = 'fast') {
    if (server?.kill(SIGNALS[mode])) await once(server, 'exit');
    server = undefined;
  }

  await start();
  let databases = 0;
  return {
    start,
    stop,
    async createDatabase() {
      const name = `test_${++databases}`;
      await pool.query(`create database ${name}`);
      return urlOf(name);
    },
    async close() {
      await pool.end();
      await stop();
      rmSync(folder, { recursive: true });
    },
  };
}
