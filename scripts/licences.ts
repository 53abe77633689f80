import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Metafile } from 'esbuild';

/** Its package is installed beside ours, and says that it holds Graphviz, but not on what terms. */
export const GRAPHVIZ_NOTICE = `# Graphviz, within @viz-js/viz

Chartferry calls Graphviz, unchanged and in object form, which is under the Eclipse Public License
(https://graphviz.org/license/). Its source is at https://gitlab.com/graphviz/graphviz, and
lib/provenance.json in @viz-js/viz names the release. That package also holds Expat, under the MIT License.
`;

/** The licence of each package that is bundled. Few of them have it in a comment that is kept. */
export function licencesOf({ inputs }: Metafile): Promise<string> {
  return noticesOf(
    Object.keys(inputs).flatMap(
      (path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
    ),
  );
}

/** For a package that comes bundled already: its own licence, and those of all that it depends on. */
export async function licencesOfTree(name: string): Promise<string> {
  const folders = new Set([join('node_modules', name)]);
  for (const folder of folders) {
    const { dependencies = {} } = await manifestIn(folder);
    for (const dependency of Object.keys(dependencies))
      if (!dependency.startsWith('@types/')) folders.add(folderOf(dependency, folder));
  }
  return noticesOf([...folders]);
}

function folderOf(name: string, from: string): string {
  const folder = join(from, 'node_modules', name);
  return from === '.' || existsSync(folder) ? folder : folderOf(name, dirname(from));
}

async function manifestIn(folder: string): Promise<Record<string, string>> {
  return JSON.parse(await readFile(join(folder, 'package.json'), 'utf8'));
}

async function noticesOf(folders: string[]): Promise<string> {
  const notices = [...new Set(folders)].sort().map(async (folder) => {
    const { name, version, license = '' } = await manifestIn(folder);
    const text = (await licenceIn(folder)) ?? license;
    return `# ${name} ${version}\n\n${text.trim()}\n`;
  });
  return (await Promise.all(notices)).join('\n');
}

/** A few packages have it only at the end of their README. */
async function licenceIn(folder: string): Promise<string | undefined> {
  const entries = await readdir(folder);
  const read = async (name: RegExp): Promise<string | undefined> => {
    const file = entries.find((entry) => name.test(entry));
    return file && readFile(join(folder, file), 'utf8');
  };
  return (await read(/^licen[cs]e/i)) ?? (await read(/^readme/i))?.split(/^#+ Licen[cs]e$/im)[1];
}
