import { randomBytes } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Settings } from '../settings.ts';

/** The configured key, else the one made at first start and kept where only its owner reads it. */
export async function adminKey({ apiKey, dataDir }: Settings): Promise<string> {
  if (apiKey) return apiKey;
  const path = join(dataDir, 'admin.key');
  const kept = (await readFile(path, 'utf8').catch(() => '')).trim();
  if (kept) return kept;
  const key = `cf_${randomBytes(24).toString('base64url')}`;
  await writeFile(path, `${key}\n`, { mode: 0o600 });
  return key;
}
