import { execFile } from 'node:child_process';
import { builtFile } from '../../server/built-files.ts';
import { scratchFolder } from './scratch.ts';

/** Runs the built command under plain Node, in an empty folder. */
export function chartferry(
  args,
  { env = {}, cwd = scratchFolder(), program = builtFile('chartferry.js') } = {},
) {
  const options = { cwd, env: { ...process.env, CHARTFERRY_DATA_DIR: scratchFolder(), ...env } };
  return new Promise((resolve) => {
    execFile(process.execPath, [program, ...args], options, (error, stdout, stderr) => {
      const code = error?.code ?? 0;
      resolve({
        code,
        stdout,
        stderr,
        cwd,
        json: args.includes('--json') && code !== 2 && JSON.parse(stdout),
      });
    });
  });
}
