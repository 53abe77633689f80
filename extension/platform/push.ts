import { Failure } from '../../shared/errors.ts';
import { count, tallyAttachments } from '../../shared/wording.ts';
import { fetchStatus, type OutgoingChart, publish, uploadToLibrary } from './bridge-client.ts';
import type { Outcome } from './jobs.ts';
import type { Preferences } from './preferences.ts';

/** The charts are asked for only once it is known that they have somewhere to go. */
export async function pushCharts(
  { bridge, confluencePage }: Preferences,
  getCharts: () => Promise<OutgoingChart[]>,
  signal?: AbortSignal,
): Promise<Outcome> {
  if (!bridge)
    throw new Failure('NO_BRIDGE', 'Pushing needs a bridge. Connect one in the options.');
  if (!confluencePage && (await fetchStatus(bridge)).confluence.state !== 'none') {
    throw new Failure(
      'NO_BRIDGE',
      'Give the Confluence page to push to, in the popup or the options.',
    );
  }
  const charts = await getCharts();
  const amount = count(charts.length, 'chart');
  if (!confluencePage) {
    const { gallery } = await uploadToLibrary(bridge, charts, signal);
    return {
      message: `Saved ${amount} to the bridge's library. It has no Confluence set up.`,
      link: { label: 'Open the library', url: gallery },
    };
  }
  const { page, images, warnings } = await publish(bridge, confluencePage, charts, signal);
  return {
    message: `Pushed ${amount} to Confluence: ${tallyAttachments(images)}.`,
    notes: warnings,
    link: { label: `Open ${page.title}`, url: page.url },
  };
}
