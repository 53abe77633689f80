// The entry point that the command line injects, in place of the extension's content script.
import type { HostApi } from '../../shared/capture.ts';
import { answer, type Call, type Reply, remote } from '../../shared/rpc.ts';
import { createQueue } from '../../shared/waiting.ts';
import { createEngine } from './engine.ts';

/** A one-way binding to the process that drives the browser. It answers through `hostReplied`. */
declare function callHost(json: string): void;

let replied: (reply: Reply) => void;
const ask = (call: Call): Promise<Reply> =>
  new Promise((resolve) => {
    replied = resolve;
    callHost(JSON.stringify(call));
  });
// A reply does not say which call it is for.
const inTurn = createQueue();
const { screenshot, load } = remote<HostApi>((call) => inTurn(() => ask(call)));
// The driver has switched the page's CSP off, and made every shadow root open.
const { api } = createEngine({ screenshot, load, shadowRootOf: () => null, isUnattended: true });

Object.assign(globalThis, {
  chartferry: (call: Call) => answer(api, call),
  hostReplied: (reply: Reply) => replied(reply),
});
