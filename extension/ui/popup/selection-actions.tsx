import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { isDataFormat } from '../../../shared/capture.ts';
import { count } from '../../../shared/wording.ts';
import type { Action } from '../../platform/jobs.ts';
import { ExportFields } from '../components/export-fields.tsx';
import { Icon } from '../components/icon.tsx';
import { PageField } from '../components/page-field.tsx';
import type { Editable } from '../components/use-preferences.ts';

interface Props {
  editable: Editable;
  amount: number;
  busy: boolean;
  onAction(action: Action): void;
}

export function SelectionActions({ editable, amount, busy, onAction }: Props): JSX.Element {
  const [pushing, setPushing] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  const idle = { type: 'button', 'aria-disabled': busy || amount === 0 } as const;
  useEffect(() => form.current?.querySelector('input')?.focus(), [pushing]);

  return (
    <>
      <ExportFields {...editable} />
      <div class="row">
        <button {...idle} class="primary grow" onClick={() => onAction('download')}>
          <Icon name="download" />
          Save {count(amount, isDataFormat(editable.preferences.format) ? 'table' : 'image')}
        </button>
        <button {...idle} onClick={() => onAction('pdf')}>
          <Icon name="document" />
          PDF
        </button>
        <button {...idle} onClick={() => onAction('collect')}>
          <Icon name="collect" />
          Add to report
        </button>
        <button
          {...idle}
          aria-expanded={pushing}
          onClick={() => (editable.preferences.bridge ? setPushing(!pushing) : onAction('push'))}
        >
          <Icon name="push" />
          Confluence…
        </button>
      </div>
      {pushing && (
        <form
          ref={form}
          class="row destination"
          onSubmit={(event) => {
            event.preventDefault();
            onAction('push');
          }}
        >
          <div class="grow">
            <PageField {...editable} />
          </div>
          <button {...idle} type="submit" class="primary">
            Push
          </button>
        </form>
      )}
    </>
  );
}
