import * as z from 'zod/mini';
import { type BridgeConnection, BridgeStatus, UploadResult } from '../../shared/bridge.ts';
import type { BrowserLink } from '../../shared/browser-links.ts';
import { Failure } from '../../shared/errors.ts';
import {
  type Appearance,
  type DestinationKind,
  DestinationList,
  PageDetails,
  PageList,
  PageSummary,
  type Placement,
  PublishResult,
  QueuedPublish,
} from '../../shared/publishing.ts';
import { askBridge, type Question } from './bridge-request.ts';
import { t } from './i18n.ts';
import type { Origin } from './links.ts';

const Published = z.union([PublishResult, QueuedPublish]);
export type Published = z.infer<typeof Published>;

/** What we read of a link that the bridge keeps current. */
const BridgeLink = z.object({
  id: z.string(),
  chartKey: z.optional(z.string()),
  state: z.string(),
  detail: z.string(),
});
type BridgeLink = z.infer<typeof BridgeLink>;

export interface OutgoingChart {
  stem: string;
  png: Blob;
  /** The page it came from. */
  source: string;
  /** Tells it from other charts of the same title. */
  key: string;
  csv?: string;
  /** Stays here, to make a link of the chart once it is pushed. Absent for a picked element. */
  origin?: Origin;
}

export type PushFields = Placement & Appearance & { dryRun?: boolean };

export interface BridgeClient {
  status(): Promise<BridgeStatus>;
  /** None for a bridge of the first release, which knows only Confluence. */
  readyKinds(): Promise<DestinationKind[]>;
  checkAddress(to: string): Promise<PageSummary>;
  searchPages(words: string): Promise<z.infer<typeof PageList>>;
  lookUpPage(pasted: string): Promise<PageDetails>;
  createPage(parent: string, title: string): Promise<PageDetails>;
  store(charts: OutgoingChart[]): Promise<UploadResult>;
  publish(page: string, charts: OutgoingChart[], fields: PushFields): Promise<Published>;
  saveAnyway(publishId: string): Promise<Published>;
  reportLink(key: string, link: BrowserLink): Promise<unknown>;
  withdrawLink(key: string): Promise<unknown>;
  listLinks(): Promise<{ links: BridgeLink[] }>;
  createLink(request: object): Promise<BridgeLink>;
  refreshLink(id: string): Promise<BridgeLink>;
  deleteLink(id: string): Promise<unknown>;
}

export function bridgeClient(bridge: BridgeConnection, cancel?: AbortSignal): BridgeClient {
  async function request<Shape>(
    shape: z.ZodMiniType<Shape>,
    path: string,
    question: Question = {},
  ): Promise<Shape> {
    const { success, data } = shape.safeParse(await askBridge(bridge, path, question, cancel));
    if (success) return data;
    throw new Failure('BRIDGE_UNREACHABLE', t('answeredButNotAs', bridge.url, 200));
  }

  /** Proxies mangle an address in a path. But a bridge of the first release takes it nowhere else. */
  function aboutPage<Shape>(
    shape: z.ZodMiniType<Shape>,
    route: string,
    olderRoute: string,
    to: string,
    body?: FormData,
  ): Promise<Shape> {
    return request(shape, `${route}?${new URLSearchParams({ to })}`, { body }).catch((cause) =>
      cause.code === 'NOT_FOUND'
        ? request(shape, `${olderRoute}/${encodeURIComponent(to)}`, { body })
        : Promise.reject(cause),
    );
  }

  return {
    status: () => request(BridgeStatus, '/api/status'),
    readyKinds: () =>
      request(DestinationList, '/api/destinations').then(
        ({ destinations }) => destinations.filter(({ isReady }) => isReady),
        (cause) => (cause.code === 'NOT_FOUND' ? [] : Promise.reject(cause)),
      ),
    checkAddress: (to) =>
      request(PageSummary, `/api/destinations/check?${new URLSearchParams({ to })}`),
    searchPages: (words) =>
      request(PageList, `/api/confluence/pages?${new URLSearchParams({ q: words })}`),
    lookUpPage: (pasted) =>
      aboutPage(PageDetails, '/api/confluence/page', '/api/confluence/pages', pasted),
    createPage: (parent, title) =>
      request(PageDetails, '/api/confluence/pages', { body: { parent, title } }),
    store: (charts) => request(UploadResult, '/api/images', { body: formOf(charts, {}) }),
    publish: (page, charts, fields) =>
      aboutPage(
        Published,
        '/api/images/confluence',
        '/api/images/confluence',
        page,
        formOf(charts, fields),
      ),
    saveAnyway: (id) =>
      request(Published, `/api/publishes/${encodeURIComponent(id)}/save-anyway`, { body: {} }),
    reportLink: (key, body) =>
      request(z.unknown(), `/api/browser-links/${key}`, { method: 'PUT', body }),
    withdrawLink: (key) => request(z.unknown(), `/api/browser-links/${key}`, { method: 'DELETE' }),
    listLinks: () => request(z.object({ links: z.array(BridgeLink) }), '/api/links'),
    createLink: (body) => request(BridgeLink, '/api/links', { body }),
    refreshLink: (id) =>
      request(BridgeLink, `/api/links/${id}/refresh`, { body: {}, isRefresh: true }),
    deleteLink: (id) => request(z.unknown(), `/api/links/${id}`, { method: 'DELETE' }),
  };
}

function formOf(charts: OutgoingChart[], fields: PushFields): FormData {
  const form = new FormData();
  const add = (values: object): void => {
    for (const [name, value] of Object.entries(values)) if (value) form.append(name, String(value));
  };
  add(fields);
  for (const { stem, png, source, key, csv } of charts) {
    add({ source, chart: key, csv });
    form.append('file', png, `${stem}.png`);
  }
  return form;
}
