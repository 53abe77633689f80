import { browser } from '../platform/browser.ts';
import { reach } from '../platform/messages.ts';

const PAGE = 'offscreen.html';

interface ChromiumApis {
  offscreen: {
    hasDocument(): Promise<boolean>;
    createDocument(options: {
      url: string;
      reasons: string[];
      justification: string;
    }): Promise<void>;
  };
}

let opening: Promise<void> | undefined;

/** The hidden document that makes PDFs and slides, whose code thus loads only when one is asked for. */
export async function openOffscreen(): Promise<ReturnType<typeof reach<'offscreen'>>> {
  opening ??= ('offscreen' in browser ? openDocument() : openFrame()).catch((cause) => {
    opening = undefined;
    throw cause;
  });
  await opening;
  return reach('offscreen');
}

async function openDocument(): Promise<void> {
  const { offscreen } = browser as unknown as ChromiumApis;
  if (await offscreen.hasDocument()) return;
  await offscreen.createDocument({
    url: PAGE,
    reasons: ['BLOBS'],
    justification: 'Makes PDFs and slides.',
  });
}

/** Firefox's background is a page itself. */
function openFrame(): Promise<void> {
  return new Promise((resolve) => {
    const frame = document.createElement('iframe');
    document.body.append(Object.assign(frame, { src: PAGE, onload: () => resolve() }));
  });
}
