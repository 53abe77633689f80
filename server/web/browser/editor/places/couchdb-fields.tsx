import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Input } from '../../../parts/fields.tsx';
import type { PlaceProps } from '../plan.ts';

interface Address {
  database: string;
  name: string;
}

export function CouchDbFields({ place, onChange }: PlaceProps): JSX.Element {
  const [address, setAddress] = useState(() => parse(place.to));
  function change(changes: Partial<Address>): void {
    const next = { ...address, ...changes };
    setAddress(next);
    onChange({ to: format(next) });
  }
  return (
    <div class="fields">
      <Input
        label="Database"
        required
        value={address.database}
        onInput={(event) => change({ database: event.currentTarget.value })}
      />
      <Input
        label="Document"
        hint="The chart is attached to it. A new name makes a new document."
        required
        value={address.name}
        onInput={(event) => change({ name: event.currentTarget.value })}
      />
    </div>
  );
}

function parse(to: string): Address {
  const [, database = '', name = ''] = to.match(/^\s*couchdb:([^/]*)\/(.*)$/i) ?? [];
  return { database: database.replace(/%2f/gi, '/'), name };
}

function format({ database, name }: Address): string {
  return database && name ? `couchdb:${database.trim().replaceAll('/', '%2F')}/${name.trim()}` : '';
}
