import * as z from 'zod/mini';
import { type BridgeConnection, BridgeStatus, UploadResult } from '../../shared/bridge.ts';
import { Failure } from '../../shared/errors.ts';
import {
  type Appearance,
  PageDetails,
  PageList,
  type Placement,
  PublishResult,
  QueuedPublish,
} from '../../shared/publishing.ts';
import { askBridge } from './bridge-request.ts';
import { t } from './i18n.ts';
import type { Origin } from './links.ts';

const Published = z.union([PublishResult, QueuedPublish]);
export type Published = z.infer<typeof Published>;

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
  searchPages(words: string): Promise<z.infer<typeof PageList>>;
  lookUpPage(pasted: string): Promise<PageDetails>;
  createPage(parent: string, title: string): Promise<PageDetails>;
  store(charts: OutgoingChart[]): Promise<UploadResult>;
  publish(page: string, charts: OutgoingChart[], fields: PushFields): Promise<Published>;
  saveAnyway(publishId: string): Promise<Published>;
}

export function bridgeClient(bridge: BridgeConnection, cancel?: AbortSignal): BridgeClient {
  async function request<Shape>(
    shape: z.ZodMiniType<Shape>,
    path: string,
    body?: FormData | object,
  ): Promise<Shape> {
    const { success, data } = shape.safeParse(await askBridge(bridge, path, body, cancel));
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
    return request(shape, `${route}?${new URLSearchParams({ to })}`, body).catch((cause) =>
      cause.code === 'NOT_FOUND'
        ? request(shape, `${olderRoute}/${encodeURIComponent(to)}`, body)
        : Promise.reject(cause),
    );
  }

  return {
    status: () => request(BridgeStatus, '/api/status'),
    searchPages: (words) =>
      request(PageList, `/api/confluence/pages?${new URLSearchParams({ q: words })}`),
    lookUpPage: (pasted) =>
      aboutPage(PageDetails, '/api/confluence/page', '/api/confluence/pages', pasted),
    createPage: (parent, title) => request(PageDetails, '/api/confluence/pages', { parent, title }),
    store: (charts) => request(UploadResult, '/api/images', formOf(charts, {})),
    publish: (page, charts, fields) =>
      aboutPage(
        Published,
        '/api/images/confluence',
        '/api/images/confluence',
        page,
        formOf(charts, fields),
      ),
    saveAnyway: (id) =>
      request(Published, `/api/publishes/${encodeURIComponent(id)}/save-anyway`, {}),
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
