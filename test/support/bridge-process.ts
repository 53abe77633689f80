import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { builtFile } from '../../server/built-files.ts';

const ADMIN_KEY = 'an-admin-key-for-tests';

/** Runs a long-lived command of the built program, and waits until it says that it is ready. */
export async function spawnChartferry(command, environment, program = builtFile('chartferry.js')) {
  const env = {
    ...process.env,
    CHARTFERRY_PORT: '0',
    CHARTFERRY_API_KEY: ADMIN_KEY,
    ...environment,
  };
  const child = spawn(process.execPath, [program, command, '--json'], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const { url, detail } = JSON.parse(await once(child.stdout, 'data'));
  if (detail) throw new Error(detail);
  return {
    url,
    pid: child.pid,
    megabytes: () =>
      processTree(child.pid).reduce((sum, { kilobytes }) => sum + kilobytes, 0) / 1024,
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

/** A process, and all that it has started. */
export function processTree(root) {
  const all = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=,comm='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .map(([pid, parent, kilobytes, name]) => ({
      pid: Number(pid),
      parent: Number(parent),
      kilobytes: Number(kilobytes),
      name,
    }));
  const tree = all.filter(({ pid }) => pid === root);
  for (const { pid } of tree) tree.push(...all.filter(({ parent }) => parent === pid));
  return tree;
}
