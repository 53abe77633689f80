import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Agent, fetch } from 'undici';
import { onTestFinished } from 'vitest';
import { delay, until } from '../../shared/waiting.ts';
import { runBridge } from './bridge.ts';
import { loopbackCertificate } from './certificate.ts';
import { freePort } from './free-port.ts';
import { findNginx } from './programs.ts';
import { scratchFolder } from './scratch.ts';

let certificate: ReturnType<typeof loopbackCertificate>;

/** A bridge behind a real nginx, with TLS and the location in `deploy/`, which `edit` may change. */
export async function runBehindNginx(environment = {}, edit = (location) => location) {
  const [folder, port, bridgePort] = [scratchFolder(), await freePort(), await freePort()];
  const location = edit(readFileSync('deploy/nginx.conf', 'utf8')).replace('7420', bridgePort);
  const url = `https://127.0.0.1:${port}${location.match(/^location (\S+)\//m)[1]}`;
  const settings = { ...environment, CHARTFERRY_PORT: `${bridgePort}`, CHARTFERRY_PUBLIC_URL: url };
  const bridge = await runBridge(settings);

  certificate ??= loopbackCertificate();
  const { key, cert } = await certificate;
  writeFileSync(join(folder, 'tls.pem'), `${key}\n${cert}`);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; events {}
    http {
      access_log off; ${temporary.map((name) => `${name}_temp_path .;`).join(' ')}
      server {
        listen 127.0.0.1:${port} ssl; ssl_certificate tls.pem; ssl_certificate_key tls.pem;
        location / { return 404; }
        ${location}
      }
    }`,
  );
  const nginx = spawn(findNginx(), ['-p', folder, '-c', 'nginx.conf', '-e', 'error.log']);
  const exited = once(nginx, 'exit');
  const stopNginx = () => nginx.kill() && exited;
  onTestFinished(stopNginx);
  await until(
    () => existsSync(join(folder, 'nginx.pid')),
    10_000,
    () => delay(20),
  );

  const dispatcher = new Agent({ connect: { ca: cert } });
  return {
    ...bridge,
    url,
    stopNginx,
    restartBridge: (more = {}) =>
      runBridge({ ...settings, CHARTFERRY_DATA_DIR: bridge.dataDir, ...more }),
    call: (path, init = {}) =>
      fetch(url + path, {
        ...init,
        dispatcher,
        headers: { 'x-api-key': bridge.key, ...init.headers },
      }),
  };
}
