import type { JSX } from 'preact';
import { Action, ApiForm } from '../parts/api-form.tsx';
import { Card } from '../parts/cards.tsx';
import { Input } from '../parts/fields.tsx';
import { useScope } from '../parts/viewer.tsx';

export interface AllowedOrigins {
  origins: string[];
  /** Set by the environment. */
  isFixed: boolean;
}

export function OriginsCard({ origins, isFixed }: AllowedOrigins): JSX.Element {
  const mayEdit = useScope('admin') && !isFixed;
  return (
    <Card
      heading="Allowed sites"
      about="The bridge opens pages and fetches data from these origins, and from no others."
    >
      <ul class="list">
        {origins.length === 0 && <li class="quiet">None yet.</li>}
        {origins.map((origin) => (
          <li key={origin}>
            <span class="grow">{origin}</span>
            {mayEdit && (
              <Action label="Remove" subject={origin} look="plain danger" call="PUT /api/origins">
                <Kept origins={origins.filter((other) => other !== origin)} />
              </Action>
            )}
          </li>
        ))}
      </ul>
      {isFixed && (
        <p class="notice">
          CHARTFERRY_REFRESH_ORIGINS sets this list, and the environment wins. Change it there.
        </p>
      )}
      {mayEdit && (
        <ApiForm class="one-line" call="PUT /api/origins">
          <Kept origins={origins} />
          <Input
            label="A site to allow"
            name="origins"
            type="url"
            required
            data-list
            placeholder="https://grafana.example.com"
          />
          <button type="submit">Allow</button>
        </ApiForm>
      )}
    </Card>
  );
}

/** The API takes the whole list. */
function Kept({ origins }: { origins: string[] }): JSX.Element {
  return <input type="hidden" name="origins" data-list value={origins.join(' ')} />;
}
