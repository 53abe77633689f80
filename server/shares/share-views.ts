import { setTimeout } from 'node:timers/promises';
import { Failure, type Warning } from '../../shared/errors.ts';
import type { Renderer } from '../figures/renderer.ts';
import { MEDIA_TYPES, type Overrides } from '../figures/spec.ts';
import type { Library } from '../library/library.ts';
import type { Follow } from './follower.ts';
import { isInteractive, type Shared, type SharedChart } from './share-records.ts';
import { configOf } from './shareable.ts';

/** After this a page opens with the chart that it has, and asks for the new one itself. */
const PAGE_PATIENCE_MS = 2000;

/** Somebody's look at a share. */
export interface View {
  id: string;
  shared: Shared;
  overrides: Overrides;
}

export interface SharedFile {
  bytes: Uint8Array;
  mediaType: string;
  etag: string;
}

export interface PlainChart {
  /** `{ config, background }` and no more. As JSON it has lost its callbacks, which must never run in a reader's browser. */
  json: string;
  title: string;
  background: string;
  etag: string;
}

/** What a share shows to those who have no key. */
export interface ShareViews {
  /** The last good one while a source fails. */
  picture(view: View): Promise<SharedFile & { warnings: Warning[] }>;
  /** Throws while a source fails. */
  data(view: View): Promise<SharedFile>;
  /** The last good one while a source fails, if there has been any. */
  chartForPage(view: View): Promise<PlainChart | undefined>;
}

interface Needs {
  follow: Follow;
  library: Library;
  renderer: Renderer;
}

export function createShareViews({ follow, library, renderer }: Needs): ShareViews {
  async function plain(chart: SharedChart, overrides: Overrides): Promise<PlainChart> {
    const rendered = await renderer.render({ ...chart, overrides, format: 'chartjs' });
    const { title, etag } = rendered;
    // On white it suits any page. Other colours were chosen together with the chart's own.
    const background = chart.background === 'white' ? undefined : chart.background;
    const json = JSON.stringify({ config: configOf(rendered), background });
    return { json, title, etag, background: chart.background };
  }

  return {
    async picture({ id, shared, overrides }) {
      if (shared.image) {
        const image = await library.read(shared.image);
        return { ...image, etag: `"${image.sha256}"`, warnings: [] };
      }
      const chart = (await follow(id, shared)).chart as SharedChart;
      const rendered = await renderer.render('chart' in chart ? { ...chart, overrides } : chart);
      return { ...rendered, mediaType: MEDIA_TYPES[chart.format] };
    },

    async data({ id, shared, overrides }) {
      assertInteractive(shared);
      const { chart, following } = await follow(id, shared);
      if (following?.problem) throw new Failure(following.problem.error, following.problem.detail);
      const { json, etag } = await plain(chart as SharedChart, overrides);
      return { bytes: Buffer.from(json), mediaType: MEDIA_TYPES.chartjs, etag };
    },

    async chartForPage({ id, shared, overrides }) {
      assertInteractive(shared);
      const { chart } = await Promise.race([
        follow(id, shared),
        setTimeout(PAGE_PATIENCE_MS, shared, { ref: false }),
      ]);
      return chart && plain(chart, overrides);
    },
  };
}

function assertInteractive(shared: Shared): void {
  if (isInteractive(shared)) return;
  throw new Failure(
    'NOT_FOUND',
    'Only a chart drawn from a config or a table has an interactive page and data.',
  );
}
