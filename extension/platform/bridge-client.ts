import * as z from 'zod/mini';
import { type BridgeConnection, BridgeStatus, UploadResult } from '../../shared/bridge.ts';
import { Failure, type Problem } from '../../shared/errors.ts';
import {
  type Appearance,
  PageDetails,
  PageList,
  type Placement,
  PublishResult,
  QueuedPublish,
} from '../../shared/publishing.ts';
import { t } from './i18n.ts';

import type { Origin } from './links.ts';

const QUESTION_LIMIT_MS = 20_000;
const UPLOAD_LIMIT_MS = 180_000;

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
  publish(
    page: string,
    charts: OutgoingChart[],
    fields: PushFields,
  ): Promise<PublishResult | QueuedPublish>;
}

export function bridgeClient({ url, key }: BridgeConnection, cancel?: AbortSignal): BridgeClient {
  async function request<Shape>(
    shape: z.ZodMiniType<Shape>,
    path: string,
    body?: FormData | object,
  ): Promise<Shape> {
    const isForm = body instanceof FormData;
    const response = await fetch(url + path, {
      method: body ? 'POST' : 'GET',
      headers: { 'X-Api-Key': key, ...(body && !isForm && { 'Content-Type': 'application/json' }) },
      body: isForm ? body : body && JSON.stringify(body),
      redirect: 'error',
      signal: AbortSignal.any([
        AbortSignal.timeout(isForm ? UPLOAD_LIMIT_MS : QUESTION_LIMIT_MS),
        ...(cancel ? [cancel] : []),
      ]),
    }).catch(() => {
      cancel?.throwIfAborted();
      throw new Failure('BRIDGE_UNREACHABLE', t('noChartferryBridgeAnswers', url));
    });
    const answer: Partial<Problem> | null = await response.json().catch(() => null);
    if (answer?.error && answer.detail) throw new Failure(answer.error, answer.detail);
    const { success, data } = shape.safeParse(answer);
    if (success) return data;
    throw new Failure('BRIDGE_UNREACHABLE', t('answeredButNotAs', url, response.status));
  }

  return {
    status: () => request(BridgeStatus, '/api/status'),
    searchPages: (words) =>
      request(PageList, `/api/confluence/pages?${new URLSearchParams({ q: words })}`),
    lookUpPage: (pasted) =>
      request(PageDetails, `/api/confluence/pages/${encodeURIComponent(pasted)}`),
    createPage: (parent, title) => request(PageDetails, '/api/confluence/pages', { parent, title }),
    store: (charts) => request(UploadResult, '/api/images', formOf(charts, {})),
    publish: (page, charts, fields) =>
      request(
        z.union([PublishResult, QueuedPublish]),
        `/api/images/confluence/${encodeURIComponent(page)}`,
        formOf(charts, fields),
      ),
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
