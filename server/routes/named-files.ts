import { hasScope, type Key } from '../access/key.ts';
import type { Renderer } from '../figures/renderer.ts';
import type { RenderSpec } from '../figures/spec.ts';

/** The allowed origins are often internal, so fetching from them takes the scope that links do. */
export async function withFilesFor<Spec extends RenderSpec>(
  key: Key,
  renderer: Renderer,
  spec: Spec,
): Promise<Spec> {
  return hasScope(key, 'links') ? renderer.withFiles(spec) : spec;
}
