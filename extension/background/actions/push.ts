import { fromDataUrl } from '../../../shared/data-url.ts';
import { Failure } from '../../../shared/errors.ts';
import { withExtension } from '../../../shared/file-names.ts';
import { publicAddress } from '../../../shared/source.ts';
import { tallyAttachments } from '../../../shared/wording.ts';
import { fetchStatus, publish, uploadToLibrary } from '../../platform/bridge-client.ts';
import type { Outcome, Run } from '../run.ts';

export async function push(run: Run): Promise<Outcome> {
  const { bridge, confluencePage } = run.job.preferences;
  if (!bridge)
    throw new Failure('NO_BRIDGE', 'Pushing needs a bridge. Connect one in the options.');
  if (!confluencePage && (await fetchStatus(bridge)).confluence.state !== 'none') {
    throw new Failure(
      'NO_BRIDGE',
      'Give the Confluence page to push to, in the popup or the options.',
    );
  }

  const files = await run.eachChart(async (chart) => {
    const { dataUrl } = await run.capture(chart, { format: 'png' });
    return new File([fromDataUrl(dataUrl)], withExtension(chart.stem, 'png'), {
      type: 'image/png',
    });
  });
  const upload = { files, source: publicAddress(run.job.page.url) };
  await run.report('Sending to the bridge…', 1);

  if (!confluencePage) {
    const { gallery } = await uploadToLibrary(bridge, upload);
    return {
      message: `Saved ${run.tally(files.length)} to the bridge's library. It has no Confluence set up.`,
      link: { label: 'Open the library', url: gallery },
    };
  }
  const { page, images, warnings } = await publish(bridge, confluencePage, upload);
  run.notes.push(...warnings);
  return {
    message: `Pushed ${run.tally(files.length)} to Confluence: ${tallyAttachments(images)}.`,
    link: { label: `Open ${page.title}`, url: page.url },
  };
}
