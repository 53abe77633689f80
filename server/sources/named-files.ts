import { Failure, messageOf } from '../../shared/errors.ts';
import { assertShallow } from '../figures/plain-json.ts';
import type { Renderer } from '../figures/renderer.ts';
import type { RenderSpec } from '../figures/spec.ts';
import { isAllowed } from './origins.ts';

const LIMITS = { megabytes: 5, seconds: 10, redirects: 3 };

/** Adds the files that a config names, as far as their origins are allowed. They get no credentials. */
export async function withNamedFiles<Spec extends RenderSpec>(
  spec: Spec,
  listOrigins: () => Promise<string[]>,
  renderer: Renderer,
): Promise<Spec> {
  if (!('chart' in spec)) return spec;
  assertShallow(spec.chart, 'config');
  if (!/backgroundImageUrl|googleSheets/.test(JSON.stringify(spec.chart))) return spec;
  const origins = await listOrigins();
  const { fetchFile } = await import('./fetch-file.ts');
  const files: Record<string, string> = {};
  for (const address of await renderer.addressesIn(spec)) {
    if (!isAllowed(address, origins)) continue;
    const { bytes } = await fetchFile(address, { ...LIMITS, origins }).catch((cause) => {
      const detail = `The config names ${address}, which cannot be fetched: ${messageOf(cause)}.`;
      throw new Failure('BAD_CHART', detail);
    });
    files[address] = bytes.toString('base64');
  }
  return { ...spec, files };
}
