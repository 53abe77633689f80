// Joins the engines in a tab's frames into one.
import {
  type ChartSummary,
  type EngineApi,
  type FrameSlot,
  isCard,
  type Proof,
  type Survey,
  type Sweep,
} from './capture.ts';
import { shift } from './geometry.ts';
import type { Remote } from './rpc.ts';

export interface Listing {
  charts: ChartSummary[];
  /** Where cards were asked for: the page's heading, and the lines between its cards. */
  headings: ChartSummary[];
  /** Origins of frames that could hold charts, but that the engine could not enter. */
  closedOrigins: string[];
  asksToSignIn: boolean;
}

/** Each frame of a tab has an engine of its own. This makes them one, with ids unique in the tab. */
export interface TabEngine<Api extends EngineApi = EngineApi>
  extends Omit<Remote<EngineApi>, 'survey'> {
  list(sweep?: Sweep, withCards?: boolean): Promise<Listing>;
  frames(): { frameId: number; api: Remote<Api> }[];
  /** The engine that holds a chart, and the chart's id there. */
  locate(id: string): [api: Remote<Api>, localId: string];
}

export function idInTab(frameId: number, localId: string): string {
  return `${frameId}:${localId}`;
}

export function joinFrames<Api extends EngineApi>(
  frameIds: number[],
  reach: (frameId: number) => Remote<Api>,
): TabEngine<Api> {
  const locate: TabEngine<Api>['locate'] = (id) => {
    const [frameId, localId = ''] = id.split(':');
    return [reach(Number(frameId)), localId];
  };
  const route =
    <Args extends unknown[], Result>(
      pick: (api: Remote<EngineApi>) => (id: string, ...args: Args) => Result,
    ) =>
    (id: string, ...args: Args): Result => {
      const [api, localId] = locate(id);
      return pick(api as Remote<EngineApi>)(localId, ...args);
    };

  const toured = new Set<number>();
  const offsets = new Map<number, FrameSlot['offset']>();
  const onPage =
    <Args extends unknown[], Result extends Proof>(
      draw: (id: string, ...args: Args) => Promise<Result>,
    ) =>
    async (id: string, ...args: Args): Promise<Result> => {
      const { x = 0, y = 0 } = offsets.get(Number.parseInt(id, 10)) ?? {};
      const result = await draw(id, ...args);
      return { ...result, box: shift(result.box, x, y) };
    };

  return {
    locate,
    frames: () => frameIds.map((frameId) => ({ frameId, api: reach(frameId) })),
    thumbnail: route((api) => api.thumbnail),
    capture: onPage(route((api) => api.capture)),
    trace: onPage(route((api) => api.trace)),
    block(id, unscrolled) {
      toured.add(Number.parseInt(id, 10));
      return onPage(route((api) => api.block))(id, unscrolled);
    },
    async scrollBack() {
      // A frame scrolls its parents too, so the first to begin must be the last to end.
      for (const frameId of [...toured].reverse())
        await (reach(frameId) as Remote<EngineApi>).scrollBack().catch(() => {});
      toured.clear();
    },
    overview: (pieces, options) => (reach(0) as Remote<EngineApi>).overview(pieces, options),
    plot: route((api) => api.plot),
    inspect: route((api) => api.inspect),
    table: route((api) => api.table),

    async list(sweep = 'never', withCards = false) {
      const surveys = await Promise.allSettled(
        frameIds.map(async (frameId) => ({
          frameId,
          ...(await (reach(frameId) as Remote<EngineApi>).survey(sweep, withCards)),
        })),
      );
      const answered = surveys.flatMap((survey) =>
        survey.status === 'fulfilled' ? [survey.value] : [],
      );
      if (answered.length === 0 && surveys[0]?.status === 'rejected') throw surveys[0].reason;
      return stitch(answered, offsets);
    },
  };
}

/** Puts each frame's charts where the frame stands in its parent, and notes its offset. */
function stitch(
  surveys: (Survey & { frameId: number })[],
  offsets: Map<number, FrameSlot['offset']>,
): Listing {
  const unplaced = new Set(surveys);
  const closedOrigins = new Set<string>();

  function chartsAt(path: number[], slot?: FrameSlot): ChartSummary[] {
    const survey = [...unplaced].find((candidate) => candidate.path.join() === path.join());
    if (!survey) {
      if (slot?.origin) closedOrigins.add(slot.origin);
      return [];
    }
    unplaced.delete(survey);
    const { x = 0, y = 0 } = slot?.offset ?? {};
    offsets.set(survey.frameId, { x, y });
    const charts = survey.items.flatMap((item) =>
      'index' in item
        ? chartsAt([...path, item.index], {
            ...item,
            offset: { x: x + item.offset.x, y: y + item.offset.y },
          })
        : {
            ...item,
            id: idInTab(survey.frameId, item.id),
            ...(item.block && { block: idInTab(survey.frameId, item.block) }),
          },
    );
    return charts.map((chart) => ({ ...chart, title: chart.title || (slot?.title ?? '') }));
  }

  const all = named(chartsAt([]));
  return {
    charts: all.filter(({ library, isPart }) => library !== 'heading' && !isPart),
    headings: all.filter(({ library }) => library === 'heading'),
    closedOrigins: [...closedOrigins],
    asksToSignIn: surveys.some(({ asksToSignIn }) => asksToSignIn),
  };
}

/** Each kind is counted by itself, so that a chart has the same name with and without cards. */
function named(items: ChartSummary[]): ChartSummary[] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const noun = isCard(item)
      ? item.library.replace(/^./, (first) => first.toUpperCase())
      : 'Chart';
    counts.set(noun, (counts.get(noun) ?? 0) + 1);
    return { ...item, title: item.title || `${noun} ${counts.get(noun)}` };
  });
}
