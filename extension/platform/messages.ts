import browser, { type Runtime } from 'webextension-polyfill';
import type { EngineApi } from '../../shared/capture.ts';
import type { ReportApi } from '../../shared/report.ts';
import { answer, type Call, type Remote, type Reply, remote } from '../../shared/rpc.ts';
import type { Job, JobStatus } from './jobs.ts';

export interface ClipboardApi {
  copyImage(dataUrl: string): Promise<void>;
}

export interface ContentApi extends EngineApi, ClipboardApi {
  highlight(id: string | null): void;
  /** The chart a context menu was opened on, where the browser can tell. */
  chartUnderMenu(targetElementId: number): string | null;
  /** Lets the user point at a chart. Null when they give up. */
  pick(prompt: string): Promise<string | null>;
  showStatus(status: JobStatus): void;
}

/** Every message in the extension, by who receives it. */
interface Receivers {
  background: {
    start(job: Job): void;
    statusOf(tabId: number): Promise<JobStatus | null>;
  };
  /** All that a content script may ask for: it lives in a page's process. */
  backgroundForContent: { openOptions(): Promise<void> };
  content: ContentApi;
  /** `showStatus` answers whether the popup is open on that tab. */
  popup: ClipboardApi & { showStatus(tabId: number, status: JobStatus): boolean };
  clipboardWindow: ClipboardApi & { isReady(): boolean };
  offscreen: ReportApi & { release(url: string): void };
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
  browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) => {
    const { to, call } = message as Message;
    if (to !== name) return undefined;
    const fromOwnPage = sender.url?.startsWith(browser.runtime.getURL(''));
    const open = name === 'content' || name === 'backgroundForContent';
    if (!open && !fromOwnPage) return undefined;
    return answer(typeof api === 'function' ? api(sender) : api, call);
  });
}

export function reach<Name extends Exclude<Receiver, 'content'>>(
  to: Name,
): Remote<Receivers[Name]> {
  return remote((call) => replied(to, browser.runtime.sendMessage({ to, call })));
}

export function reachContent(tabId: number, frameId = 0): Remote<ContentApi> {
  const to = 'content';
  return remote((call) => replied(to, browser.tabs.sendMessage(tabId, { to, call }, { frameId })));
}

async function replied(to: Receiver, sending: Promise<unknown>): Promise<Reply> {
  const reply = (await sending.catch(() => undefined)) as Reply | undefined;
  if (reply) return reply;
  return to === 'content'
    ? { problem: { error: 'CHART_GONE', detail: 'The page was closed or reloaded.' } }
    : { problem: { error: 'INTERNAL', detail: `Chartferry's ${to} did not answer.` } };
}
