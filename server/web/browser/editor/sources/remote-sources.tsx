import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { Folded } from '../../../parts/cards.tsx';
import { Field, Input } from '../../../parts/fields.tsx';
import { askApi } from '../../api.ts';
import { AbilitiesContext } from '../abilities.ts';
import { Select } from '../controls.tsx';
import type { PageMaterial, Source, SourceProps, TableMaterial } from '../material.ts';
import { RemoteForm } from './remote-form.tsx';

export function PageSource(props: SourceProps): JSX.Element {
  const [url, setUrl] = useState('');
  return (
    <RemoteForm {...props} label="Find its charts" url={url} read={() => readPage(url)}>
      <Input
        label="The page's address"
        hint="A dashboard, or any page with charts. The bridge opens it in a browser of its own."
        type="url"
        required
        placeholder="https://grafana.example.com/d/sales"
        onInput={(event) => setUrl(event.currentTarget.value)}
      />
    </RemoteForm>
  );
}

export function UrlSource(props: SourceProps): JSX.Element {
  const [url, setUrl] = useState('');
  const [rows, setRows] = useState('');
  const source = { url, rows: rows.trim() || undefined };
  return (
    <RemoteForm {...props} label="Read the data" url={url} read={() => readTable(source)}>
      <Input
        label="The data's address"
        hint="It may answer with JSON, CSV or an Excel file."
        type="url"
        required
        placeholder="https://reports.example.com/sales.json"
        onInput={(event) => setUrl(event.currentTarget.value)}
      />
      <Folded heading="Pick the rows yourself">
        <Input
          label="Rows, as a JSONata expression"
          hint='Such as: orders[status = "paid"]. Left empty, the bridge finds the table.'
          class="code"
          spellcheck={false}
          onInput={(event) => setRows(event.currentTarget.value)}
        />
      </Folded>
    </RemoteForm>
  );
}

export function DatabaseSource(props: SourceProps): JSX.Element {
  const { databases } = useContext(AbilitiesContext);
  const [database, setDatabase] = useState(databases[0]);
  const [sql, setSql] = useState('');
  if (database === undefined) {
    return (
      <p>
        The bridge knows no database yet. <a href="settings/sources">Add one in Settings</a>.
      </p>
    );
  }
  return (
    <RemoteForm {...props} label="Run the query" read={() => readTable({ database, sql })}>
      <Select
        label="Database"
        options={databases.map((name) => [name, name])}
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
          onInput={(event) => setSql(event.currentTarget.value)}
        />
      </Field>
    </RemoteForm>
  );
}

async function readPage(url: string): Promise<PageMaterial> {
  const found = await askApi<PageMaterial>('POST /api/sources/charts', { url });
  return { ...found, kind: 'page', url };
}

async function readTable(source: Source): Promise<TableMaterial> {
  const { data, intent } = await askApi<TableMaterial>('POST /api/charts/table', { source });
  return { kind: 'table', data, intent, source };
}
