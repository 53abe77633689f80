import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const root = mkdtempSync(join(tmpdir(), 'chartferry-test-'));
afterAll(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));

/** An empty folder that is removed when the test file ends. */
export function scratchFolder() {
  return mkdtempSync(join(root, 'scratch-'));
}
