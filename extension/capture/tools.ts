import type { Host, VectorTools } from './host.ts';
import type { PageWorld } from './page-world/client.ts';

/** What drawing a chart has to hand. */
export interface Tools {
  host: Host;
  pageWorld: PageWorld;
  /** The engine's own, which remembers what it has seen of each chart. */
  untilStill(element: Element): Promise<boolean>;
  /** Present when vectors are wanted. */
  vector?: VectorTools;
}
