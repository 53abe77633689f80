import type { JSX } from 'preact';
import { Action, ApiForm } from '../parts/api-form.tsx';
import { Card, Folded } from '../parts/cards.tsx';
import { Input } from '../parts/fields.tsx';
import { Needs } from '../parts/viewer.tsx';

export interface NamedDatabase {
  name: string;
  place: string;
}

export function DatabasesCard({ databases }: { databases: NamedDatabase[] }): JSX.Element {
  return (
    <Card heading="Databases" about="PostgreSQL databases that a chart can query, read-only.">
      <ul class="list">
        {databases.length === 0 && <li class="quiet">None yet.</li>}
        {databases.map(({ name, place }) => (
          <li key={name}>
            <div class="grow">
              <p>{name}</p>
              <small class="quiet">{place}</small>
            </div>
            <Needs scope="admin">
              <Action
                label="Forget"
                subject={name}
                look="plain danger"
                call={`DELETE /api/databases/${encodeURIComponent(name)}`}
                confirm={`Forget ${name}? Charts that query it will go out of date.`}
              />
            </Needs>
          </li>
        ))}
      </ul>
      <Needs scope="admin">
        <Folded heading="Add a database">
          <ApiForm class="stack" call="PUT /api/databases/:name" show="warnings">
            <div class="fields">
              <Input label="Name" hint="People pick it by this." name="name" required />
              <Input
                label="Connection address"
                hint="postgres://user:password@host/database"
                name="url"
                type="password"
                required
              />
            </div>
            <button type="submit">Test and add</button>
          </ApiForm>
        </Folded>
      </Needs>
    </Card>
  );
}
