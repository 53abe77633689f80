import type { JSX } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import { toDataUrl } from '../../../../../shared/data-url.ts';
import { Failure } from '../../../../../shared/errors.ts';
import { Icon } from '../../../parts/icon.tsx';
import { Trouble } from '../controls.tsx';
import { useAnswer } from '../hooks.ts';
import type { SourceProps, TableMaterial } from '../material.ts';
import { SavedContext } from '../saved.ts';

/** A link holds 10 MB, and base64 adds a third. */
const MAX_MEGABYTES = 7;

export function FileSource({ onMaterial }: SourceProps): JSX.Element {
  const [file, setFile] = useState<File>();
  const [isOver, setIsOver] = useState(false);
  const data = useContext(SavedContext)?.figure?.data;
  const stored: TableMaterial | undefined = data ? { kind: 'table', data } : undefined;
  const { value, problem } = useAnswer(async () => (file ? read(file) : stored), [file]);
  const invitation = stored
    ? 'The saved table is in use. Drop or choose a file to replace it'
    : 'Drop a file here, or choose one';
  useEffect(() => onMaterial(value), [value]);
  return (
    <>
      <label
        class={isOver ? 'drop-zone over' : 'drop-zone'}
        onDragOver={(event) => {
          event.preventDefault();
          setIsOver(true);
        }}
        onDragLeave={() => setIsOver(false)}
        onDrop={(event) => {
          event.preventDefault();
          setIsOver(false);
          setFile(event.dataTransfer?.files[0] ?? file);
        }}
      >
        <input type="file" onChange={(event) => setFile(event.currentTarget.files?.[0] ?? file)} />
        <Icon name="file" />
        <strong>{file?.name ?? invitation}</strong>
        <small class="quiet">Excel, CSV or JSON, up to {MAX_MEGABYTES} MB</small>
      </label>
      <Trouble problem={problem} />
    </>
  );
}

async function read(file: File): Promise<TableMaterial> {
  if (file.size > MAX_MEGABYTES * 2 ** 20)
    throw new Failure(
      'TOO_LARGE',
      `${file.name} is over ${MAX_MEGABYTES} MB. Keep only the rows and columns that the chart needs.`,
    );
  const data = await toDataUrl(file);
  return { kind: 'table', data, title: file.name.replace(/\.\w+$/, '').replaceAll('_', ' ') };
}
