import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Metafile } from 'esbuild';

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
    const file = (await readdir(folder)).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? await readFile(join(folder, file), 'utf8') : license;
    return `# ${name} ${version}\n\n${text.trim()}\n`;
  });
  return (await Promise.all(notices)).join('\n');
}
