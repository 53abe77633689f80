import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { extract } from 'tar';
import { startSite } from './site.ts';

const CACHE = resolve('.cache/pages');

/** Pages that nobody here wrote. Packed, not installed: their dependency trees are large. */
const PACKAGES = {
  'sb-admin-2': 'startbootstrap-sb-admin-2@4.1.4',
  gentelella: 'gentelella@4.2.0',
  sneat: 'sneat-bootstrap-html-admin-template-free@1.0.0',
  nvd3: 'nvd3@1.8.6',
  d3: 'd3@3.5.17',
};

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

/** For each page: its package, its web root, and its path there. */
const PAGES = {
  'sb-admin-2': ['sb-admin-2', '', '/charts.html'],
  'sb-admin-2 index': ['sb-admin-2', '', '/index.html'],
  gentelella: ['gentelella', 'dist', '/production/echarts.html'],
  'gentelella index': ['gentelella', 'dist', '/production/index.html'],
  sneat: ['sneat', '', '/html/index.html'],
  nvd3: ['nvd3', '', '/examples/donutChart.html'],
};

export async function serveThirdParty(name: keyof typeof PAGES) {
  const [source, root, path] = PAGES[name];
  const folder = join(CACHE, PACKAGES[source], root);
  const site = await startSite(folder);
  if (name === 'nvd3') {
    site.add('/d3.js', readFileSync(join(CACHE, PACKAGES.d3, 'd3.min.js')));
    site.add(
      path,
      readFileSync(join(folder, path), 'utf8').replace(/https:\S+d3\.min\.js/, '/d3.js'),
    );
  }
  return { url: site.url + path, close: site.close };
}
