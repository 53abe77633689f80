import type { JSX } from 'preact';
import { Action, ApiForm } from '../parts/api-form.tsx';
import { Card, Folded } from '../parts/cards.tsx';
import { Input } from '../parts/fields.tsx';

export interface SignIn {
  origin: string;
  headers: string[];
}

export function SignInsCard({ signIns }: { signIns: SignIn[] }): JSX.Element {
  return (
    <Card
      heading="Sign-ins"
      about="For a site that asks who is calling. Each is sent to its own site only, and is never shown again."
    >
      <ul class="list">
        {signIns.map(({ origin, headers }) => (
          <li key={origin}>
            <div class="grow">
              <p>{origin}</p>
              <small class="quiet">Gets: {headers.join(', ')}</small>
            </div>
            <Action
              label="Forget"
              subject={origin}
              look="plain danger"
              call={`DELETE /api/sources/${encodeURIComponent(origin)}`}
              confirm={`Forget the sign-in to ${origin}?`}
            />
          </li>
        ))}
      </ul>
      <Folded heading="Add a sign-in">
        <ApiForm class="stack" call="PUT /api/sources">
          <Input
            label="Site"
            name="origin"
            type="url"
            required
            placeholder="https://grafana.example.com"
          />
          <div class="fields">
            <Input
              label="Authorization header"
              hint="Such as: Bearer and a token"
              name="headers.authorization"
              type="password"
            />
            <Input label="Cookies" hint="As name=value; …" name="cookies" type="password" />
          </div>
          <button type="submit">Store</button>
        </ApiForm>
      </Folded>
    </Card>
  );
}
