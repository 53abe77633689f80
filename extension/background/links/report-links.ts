import type { BrowserLink } from '../../../shared/browser-links.ts';
import { toProblem } from '../../../shared/errors.ts';
import { publicAddress } from '../../../shared/source.ts';
import { createQueue } from '../../../shared/waiting.ts';
import { bridgeClient } from '../../platform/bridge-client.ts';
import { browser } from '../../platform/browser.ts';
import { type Link, loadLinks } from '../../platform/links.ts';
import { loadPreferences } from '../../platform/preferences.ts';

const MAX_LENGTH = { title: 400, detail: 2000 };
/** Stands for a request whose answer has not come, so that the bridge may hold anything. */
const UNSURE = null;

/** The last report that a bridge took of each link, as JSON. */
type Reported = Record<string, string | typeof UNSURE>;

const inTurn = createQueue();

/** Tells the bridge whatever it does not know yet. Resolves to whether it knows all now. */
export function reportLinks(): Promise<boolean> {
  return inTurn(async () => {
    const { bridge } = await loadPreferences();
    if (!bridge) return true;
    const client = bridgeClient(bridge);
    const name = `reported:${bridge.url}`;
    const reported = ((await browser.storage.local.get(name))[name] ?? {}) as Reported;
    const note = (key: string, json?: Reported[string]): Promise<void> => {
      if (json === undefined) delete reported[key];
      else reported[key] = json;
      return browser.storage.local.set({ [name]: reported });
    };

    const reports = new Map((await loadLinks()).map((link) => [link.key, reportOf(link)]));
    let isComplete = true;
    for (const key of new Set([...Object.keys(reported), ...reports.keys()])) {
      const report = reports.get(key);
      const json = report && JSON.stringify(report);
      if (json === reported[key]) continue;
      try {
        await note(key, UNSURE);
        await (report ? client.reportLink(key, report) : client.withdrawLink(key));
        await note(key, json);
      } catch (cause) {
        if (toProblem(cause).error === 'BRIDGE_UNREACHABLE') return false;
        isComplete = false;
      }
    }
    return isComplete;
  });
}

function reportOf(link: Link): BrowserLink {
  const { url, stem, destination, schedule, timezone, state, detail, lastGoodAt } = link;
  return {
    url: publicAddress(url),
    chart: stem,
    to: destination.page,
    toTitle: destination.pageTitle?.slice(0, MAX_LENGTH.title),
    toUrl: destination.pageUrl,
    schedule,
    timezone,
    state,
    detail: detail.slice(0, MAX_LENGTH.detail),
    lastGoodAt,
    checkedAt: link.checkedAt ?? lastGoodAt,
  };
}
