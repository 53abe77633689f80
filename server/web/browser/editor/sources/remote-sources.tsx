import type { ComponentChildren, JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Intent } from '../../../../tables/intent.ts';
import { Folded } from '../../../parts/cards.tsx';
import { Field, Input } from '../../../parts/fields.tsx';
import { askApi } from '../../api.ts';
import { AbilitiesContext } from '../abilities.ts';
import { Select } from '../controls.tsx';
import { readingOf } from '../look/saved-intent.ts';
import type { PageMaterial, Source, SourceProps, TableMaterial } from '../material.ts';
import { SavedContext } from '../saved.ts';
import { RemoteForm } from './remote-form.tsx';

export function PageSource(props: SourceProps): JSX.Element {
  const saved = useContext(SavedContext)?.url;
  const [url, setUrl] = useState(saved ?? '');
  return (
    <RemoteForm
      {...props}
      label="Find its charts"
      source={{ url }}
      start={saved ? async () => ({ kind: 'page', url }) : undefined}
      read={() => readPage(url)}
    >
      <Input
        label="The page's address"
        hint="A dashboard, or any page with charts. The bridge opens it in a browser of its own."
        type="url"
        required
        placeholder="https://grafana.example.com/d/sales"
        value={url}
        onInput={(event) => setUrl(event.currentTarget.value)}
      />
    </RemoteForm>
  );
}

export function UrlSource(props: SourceProps): JSX.Element {
  const saved = useContext(SavedContext)?.figure?.source;
  const [url, setUrl] = useState(saved?.url ?? '');
  const [rows, setRows] = useState(saved?.rows ?? '');
  const source = { url, rows: rows.trim() ? rows : undefined };
  return (
    <TableForm {...props} label="Read the data" source={source} isSaved={Boolean(saved?.url)}>
      <Input
        label="The data's address"
        hint="It may answer with JSON, CSV or an Excel file."
        type="url"
        required
        placeholder="https://reports.example.com/sales.json"
        value={url}
        onInput={(event) => setUrl(event.currentTarget.value)}
      />
      <Folded heading="Pick the rows yourself" isOpen={Boolean(saved?.rows)}>
        <Input
          label="Rows, as a JSONata expression"
          hint='Such as: orders[status = "paid"]. Left empty, the bridge finds the table.'
          class="code"
          spellcheck={false}
          value={rows}
          onInput={(event) => setRows(event.currentTarget.value)}
        />
      </Folded>
    </TableForm>
  );
}

export function DatabaseSource(props: SourceProps): JSX.Element {
  const { databases } = useContext(AbilitiesContext);
  const saved = useContext(SavedContext)?.figure?.source;
  // The saved one may have been forgotten since.
  const names = [...new Set([saved?.database ?? [], databases].flat())];
  const [database, setDatabase] = useState(names[0]);
  const [sql, setSql] = useState(saved?.sql ?? '');
  if (database === undefined) {
    return (
      <p>
        The bridge knows no database yet. <a href="settings/sources">Add one in Settings</a>.
      </p>
    );
  }
  return (
    <TableForm
      {...props}
      label="Run the query"
      source={{ database, sql }}
      isSaved={Boolean(saved?.sql)}
    >
      <Select
        label="Database"
        options={names.map((name) => [name, name])}
        value={database}
        onChange={setDatabase}
      />
      <Field label="Query, in SQL" hint="It can only read.">
        <textarea
          class="code"
          rows={5}
          required
          spellcheck={false}
          placeholder="select month, sum(amount) as sales from orders group by month"
          value={sql}
          onInput={(event) => setSql(event.currentTarget.value)}
        />
      </Field>
    </TableForm>
  );
}

interface TableFormProps extends SourceProps {
  label: string;
  source: Source;
  /** It is then read at once. */
  isSaved: boolean;
  children: ComponentChildren;
}

function TableForm({ isSaved, ...props }: TableFormProps): JSX.Element {
  const intent = useContext(SavedContext)?.figure?.intent;
  const read = (): Promise<TableMaterial> => readTable(props.source, intent);
  return <RemoteForm {...props} read={read} start={isSaved ? read : undefined} />;
}

async function readPage(url: string): Promise<PageMaterial> {
  const found = await askApi<PageMaterial>('POST /api/sources/charts', { url });
  return { ...found, kind: 'page', url };
}

async function readTable(source: Source, saved?: Intent): Promise<TableMaterial> {
  const body = { source, intent: readingOf(saved) };
  const { data, intent } = await askApi<TableMaterial>('POST /api/charts/table', body);
  return { kind: 'table', data, intent, source };
}
