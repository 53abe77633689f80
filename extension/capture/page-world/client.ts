import { COURIER_EVENTS, type PageWorldApi } from '../../../shared/page-world.ts';
import type { Call } from '../../../shared/rpc.ts';
import { within } from '../../../shared/waiting.ts';
import { type Envelope, readEnvelope, readHold, readIdentity, readTexts } from './replies.ts';

const REPLY_LIMIT_MS = 15_000;

export type PageWorld = (subject: Element) => PageWorldApi;

/** The script for the page's own world must have run first. A reply that is typed has been validated. */
export function connectToPageWorld(): PageWorld {
  const courier = document.createComment('');
  const waiting = new Map<number, (reply: Envelope['reply']) => void>();
  let lastId = 0;

  courier.addEventListener(COURIER_EVENTS.reply, () => {
    const { id, reply } = readEnvelope(JSON.parse(courier.data));
    waiting.get(id)?.(reply);
    waiting.delete(id);
  });
  const connected = !window.dispatchEvent(
    new FocusEvent(COURIER_EVENTS.connect, { relatedTarget: courier, cancelable: true }),
  );

  function send(subject: Element, call: Call): Promise<unknown> {
    const reply = new Promise((resolve, reject) => {
      if (!connected) throw new Error('the page keeps its chart library out of reach');
      const id = ++lastId;
      waiting.set(id, ({ value, problem }) =>
        problem ? reject(new Error(problem.detail.slice(0, 200))) : resolve(value),
      );
      courier.data = JSON.stringify({ id, call });
      // Outside a shadow root, an event's related target would be swapped for the root's host.
      const tree = subject.getRootNode();
      if (tree instanceof ShadowRoot) tree.append(courier);
      courier.dispatchEvent(new FocusEvent(COURIER_EVENTS.call, { relatedTarget: subject }));
      courier.remove();
    });
    return within(REPLY_LIMIT_MS, reply, () => new Error('the chart library did not answer'));
  }

  return (subject) => {
    const ask = (method: keyof PageWorldApi, ...args: unknown[]): Promise<unknown> =>
      send(subject, { method, args });
    return {
      identify: async () => readIdentity(await ask('identify')),
      finish: async () => (await ask('finish')) === true,
      hold: async () => readHold(await ask('hold')),
      release: async () => void (await ask('release')),
      redraw: async (wanted) => (await ask('redraw', wanted)) === true,
      feignPixelRatio: async (ratio) => void (await ask('feignPixelRatio', ratio)),
      repaint: async () => readTexts(await ask('repaint')),
      legendIsCut: async () => (await ask('legendIsCut')) === true,
      data: (withLooks) => ask('data', withLooks),
      isLoading: async () => (await ask('isLoading')) === true,
      record: async () => (await ask('record')) === true,
      recording: () => ask('recording'),
      restore: async () => void (await ask('restore')),
    };
  };
}
