import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { builtFile } from '../../server/built-files.ts';

export const ADMIN_KEY = 'an-admin-key-for-tests';

/** Runs a long-lived command of the built program, and waits until it says that it is ready. */
export async function spawnChartferry(command, environment) {
  const env = {
    ...process.env,
    CHARTFERRY_PORT: '0',
    CHARTFERRY_API_KEY: ADMIN_KEY,
    ...environment,
  };
  const child = spawn(process.execPath, [builtFile('chartferry.js'), command, '--json'], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const { url, detail } = JSON.parse(await once(child.stdout, 'data'));
  if (detail) throw new Error(detail);
  return {
    url,
    pid: child.pid,
    megabytes: () => Number(execFileSync('ps', ['-o', 'rss=', '-p', `${child.pid}`])) / 1024,
    call: (path, json = undefined) =>
      fetch(url + path, {
        method: json ? 'POST' : 'GET',
        headers: { 'x-api-key': ADMIN_KEY, ...(json && { 'content-type': 'application/json' }) },
        body: json && JSON.stringify(json),
      }),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}
