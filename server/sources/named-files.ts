import { Failure, messageOf } from '../../shared/errors.ts';
import type { Renderer } from '../figures/renderer.ts';
import type { RenderSpec } from '../figures/spec.ts';
import { isAllowed } from './origins.ts';

const LIMITS = { megabytes: 5, seconds: 10, redirects: 3 };

/** Adds the files that a figure names, as far as their origins are allowed. They get no credentials. */
export async function withNamedFiles<Spec extends RenderSpec>(
  spec: Spec,
  listOrigins: () => Promise<string[]>,
  renderer: Renderer,
): Promise<Spec> {
  const addresses = 'data' in spec ? [] : await renderer.addressesIn(spec);
  if (addresses.length === 0) return spec;
  const origins = await listOrigins();
  const { fetchFile } = await import('./fetch-file.ts');
  const files: Record<string, string> = {};
  for (const address of addresses) {
    if (!isAllowed(address, origins)) continue;
    const { bytes } = await fetchFile(address, { ...LIMITS, origins }).catch((cause) => {
      const isConfig = 'chart' in spec;
      const detail = `The ${isConfig ? 'config' : 'diagram'} names ${address}, which cannot be fetched: ${messageOf(cause)}.`;
      throw new Failure(isConfig ? 'BAD_CHART' : 'BAD_FIGURE', detail);
    });
    files[address] = bytes.toString('base64');
  }
  return { ...spec, files };
}
