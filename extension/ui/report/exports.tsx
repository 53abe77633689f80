// The report page's buttons, which save it as a PDF, slides or a ZIP, or push it.
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { createStemNamer, fileStem } from '../../../shared/file-names.ts';
import { saveFile } from '../../platform/downloads.ts';
import { t } from '../../platform/i18n.ts';
import { failed, type JobStatus, type Outcome } from '../../platform/jobs.ts';
import { buildDeck, buildPdf } from '../../platform/lazy-builders.ts';
import { pushCharts } from '../../platform/outbox.ts';
import { chosenAddress, hasOnlyConfluence } from '../../platform/places.ts';
import { requireBridge, savePagesAnyway } from '../../platform/push.ts';
import type { TrayChart } from '../../platform/tray-chart.ts';
import type { BuildOptions } from '../../report/progress.ts';
import { DestinationChooser } from '../components/destination-chooser.tsx';
import { Toggle } from '../components/fields.tsx';
import { Icon } from '../components/icon.tsx';
import { StatusNotice } from '../components/status-notice.tsx';
import type { Editable } from '../components/use-preferences.ts';
import { buildZip, deckOf, reportOf } from './report-files.ts';

export function Exports({
  charts,
  editable,
}: {
  charts: TrayChart[];
  editable: Editable;
}): JSX.Element {
  const [status, setStatus] = useState<JobStatus | null>(null);
  const [picturesOnly, setPicturesOnly] = useState(false);
  const work = useRef(new AbortController());
  const { preferences } = editable;
  const report = reportOf(charts, preferences.layout);
  const button = { type: 'button', 'aria-disabled': status?.state === 'running' } as const;

  async function run(
    message: string,
    task: (options: BuildOptions) => Promise<Outcome>,
  ): Promise<void> {
    if (status?.state === 'running') return;
    work.current = new AbortController();
    const { signal } = work.current;
    const onProgress = (progress: number): void =>
      setStatus({ state: 'running', message, progress });
    onProgress(0);
    setStatus(
      await task({ signal, onProgress }).then(
        (outcome) => ({ ...outcome, state: 'done' as const }),
        (cause) => failed(cause, signal),
      ),
    );
  }

  const save = (
    extension: 'pdf' | 'pptx' | 'zip',
    build: (options: BuildOptions) => Promise<Blob>,
  ): Promise<void> =>
    run(t('makingThe', extension.toUpperCase()), async (options) => ({
      message: t(
        'saved',
        await saveFile(await build(options), `${fileStem(report.name)}.${extension}`),
      ),
    }));

  function push(): Promise<void> {
    const stemFor = createStemNamer();
    const outgoing = charts.map(({ title, png, source, key, origin }) => ({
      stem: stemFor(title),
      png,
      source,
      key,
      origin,
    }));
    const destination = { page: chosenAddress(preferences) };
    return run(t('sendingToTheBridge'), async ({ signal }) =>
      pushCharts(requireBridge(preferences), { charts: outgoing, destination }, signal),
    );
  }

  const saveAnyway = (publishIds: string[]): Promise<void> =>
    run(t('sendingToTheBridge'), ({ signal }) =>
      savePagesAnyway(requireBridge(preferences), publishIds, signal),
    );

  return (
    <>
      <Toggle label={t('picturesOnly')} checked={picturesOnly} onChange={setPicturesOnly} />
      <div class="exports">
        <button
          {...button}
          class="primary"
          onClick={() => save('pdf', (options) => buildPdf(report, options))}
        >
          <Icon name="document" />
          {t('savePdf')}
        </button>
        <button
          {...button}
          onClick={() =>
            save('pptx', (options) =>
              buildDeck({ ...deckOf(charts, report.name), picturesOnly }, options),
            )
          }
        >
          <Icon name="slides" />
          {t('savePowerPoint')}
        </button>
        <button {...button} onClick={() => save('zip', (options) => buildZip(charts, options))}>
          <Icon name="download" />
          {t('saveZip')}
        </button>
        <button {...button} onClick={push}>
          <Icon name="push" />
          {t(hasOnlyConfluence(preferences) ? 'pushToConfluence' : 'push')}
        </button>
      </div>
      {/* It grows when the bridge answers, so above the buttons it would move them from under the pointer. */}
      {preferences.bridge && <DestinationChooser {...editable} />}
      <StatusNotice
        status={status}
        onCancel={() => work.current.abort()}
        onSaveAnyway={saveAnyway}
      />
    </>
  );
}
