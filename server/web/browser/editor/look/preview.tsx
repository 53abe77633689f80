import type { JSX } from 'preact';
import { fileStem } from '../../../../../shared/file-names.ts';
import { familyOf } from '../../../../figures/languages.ts';
import { Icon } from '../../../parts/icon.tsx';
import { askApi } from '../../api.ts';
import { Trouble, Warnings } from '../controls.tsx';
import { type Progress, useTask } from '../hooks.ts';
import { callToDraw } from '../material.ts';
import type { Drawing, Picture } from './use-picture.ts';

interface Props {
  title?: string;
  drawing: Drawing;
  picture: Progress<Picture>;
}

export function Preview({ title = 'Chart', drawing, picture }: Props): JSX.Element {
  const { value, problem, isBusy } = picture;
  const hasOwnSize = familyOf(drawing) !== 'chart';
  return (
    <div class="stack preview" aria-busy={isBusy}>
      {!problem && (
        <div class="plate">
          {value && (
            <img src={value.url} class={hasOwnSize ? 'own-size' : undefined} alt="The chart" />
          )}
        </div>
      )}
      <Trouble problem={problem} />
      <Warnings warnings={value?.warnings.map(({ detail }) => detail)} />
      {value && (
        <div class="actions">
          <a class="button" href={value.url} download={`${fileStem(title)}.png`}>
            <Icon name="download" />
            Download
          </a>
          {/* A link to an earlier picture must not stay beside a new one. */}
          <Share key={value.url} drawing={drawing} />
        </div>
      )}
    </div>
  );
}

function Share({ drawing }: Pick<Props, 'drawing'>): JSX.Element {
  const [{ value, problem }, run] = useTask<{ url: string }>();
  const share = (): Promise<{ url: string }> =>
    askApi(callToDraw(drawing), { ...drawing, share: true });
  return (
    <>
      <button type="button" onClick={() => run(share)}>
        <Icon name="share" />
        Share by link
      </button>
      {value && (
        <p class="notice" role="status">
          <a href={value.url} target="_blank" rel="noreferrer">
            {value.url}
          </a>
          <small>Anyone with this link sees the chart as it is now.</small>
        </p>
      )}
      <Trouble problem={problem} />
    </>
  );
}
