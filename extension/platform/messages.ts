import type { Runtime } from 'webextension-polyfill';
import type { ChartSummary, EngineApi, HostApi } from '../../shared/capture.ts';
import { messageOf } from '../../shared/errors.ts';
import type { ReportApi } from '../../shared/report/report.ts';
import { answer, type Call, type Remote, type Reply, remote } from '../../shared/rpc.ts';
import { browser } from './browser.ts';
import { t } from './i18n.ts';
import type { Action, Job, JobStatus } from './jobs.ts';

/** By media type. The image is a data URL. */
export type ClipboardContent = Partial<Record<'image/png' | 'text/plain' | 'text/html', string>>;

export interface ClipboardApi {
  copy(content: ClipboardContent): Promise<void>;
}

export interface ContentApi extends EngineApi, ClipboardApi {
  highlight(id: string | null): Promise<void>;
  /** The chart a context menu was opened on, where the browser can tell. */
  chartUnderMenu(targetElementId: number): string | null;
  /** Lets the user point at a chart or any other element. Null when they give up. */
  pick(prompt: string): Promise<ChartSummary | null>;
  cancelPick(): void;
  showStatus(status: JobStatus): void;
}

/** Every message in the extension, by who receives it. */
interface Receivers {
  background: {
    start(job: Job): void;
    /** Asks the user to point at something on the page, then acts on it. */
    startByPointing(action: Action, page: Job['page']): void;
    updateLinks(keys: string[]): Promise<void>;
    handOver(key: string): Promise<void>;
    cancel(tabId: number): void;
    statusOf(tabId: number): Promise<JobStatus | null>;
  };
  /** All that a content script may ask for: it lives in a page's process. */
  backgroundForContent: HostApi & {
    cancel(): void;
    retryPushes(): Promise<void>;
    saveAnyway(publishIds: string[]): Promise<void>;
    openReport(): Promise<void>;
    openOptions(): Promise<void>;
  };
  content: ContentApi;
  /** `showStatus` answers whether the popup is open on that tab. */
  popup: ClipboardApi & { showStatus(tabId: number, status: JobStatus): boolean };
  clipboardWindow: ClipboardApi & { isReady(): boolean };
  offscreen: ReportApi;
}

type Receiver = keyof Receivers;

interface Message {
  to: Receiver;
  call: Call;
}

/** The popup holds a port of this name, so that the page notices when it closes. */
export const POPUP_PORT = 'popup';

export function listen<Name extends Receiver>(
  name: Name,
  api: Receivers[Name] | ((sender: Runtime.MessageSender) => Receivers[Name]),
): void {
  const listener = (
    message: unknown,
    sender: Runtime.MessageSender,
    reply: (reply: Reply) => void,
  ): true | undefined => {
    const { to, call } = message as Message;
    if (to !== name) return undefined;
    const fromOwnPage = sender.url?.startsWith(browser.runtime.getURL(''));
    const open = name === 'content' || name === 'backgroundForContent';
    if (!open && !fromOwnPage) return undefined;
    answer(typeof api === 'function' ? api(sender) : api, call).then(reply);
    // Older Chrome ignores a returned promise. This says that the reply comes later.
    return true;
  };
  browser.runtime.onMessage.addListener(listener as Runtime.OnMessageListener);
}

export function reach<Name extends Exclude<Receiver, 'content'>>(
  to: Name,
): Remote<Receivers[Name]> {
  return remote((call) => replied(to, () => browser.runtime.sendMessage({ to, call })));
}

export function reachContent(tabId: number, frameId = 0): Remote<ContentApi> {
  const to = 'content';
  return remote((call) =>
    replied(to, () => browser.tabs.sendMessage(tabId, { to, call }, { frameId })),
  );
}

async function replied(to: Receiver, send: () => Promise<unknown>): Promise<Reply> {
  try {
    const reply = await send();
    if (reply) return reply as Reply;
  } catch (cause) {
    if (/exceeded maximum allowed/i.test(messageOf(cause)))
      return { problem: { error: 'TOO_LARGE', detail: t('tooLargeToHandOver') } };
  }
  return to === 'content'
    ? { problem: { error: 'CHART_GONE', detail: t('pageClosedOrReloaded') } }
    : { problem: { error: 'INTERNAL', detail: t('chartferryDidNotAnswer', to) } };
}
