import type { JSX } from 'preact';
import { DEFAULT_SCOPES, type Key, OVERLAP_HOURS, SCOPES, type Scope } from '../../access/key.ts';
import { ApiForm } from '../parts/api-form.tsx';
import { Card, Folded } from '../parts/cards.tsx';
import { Checkbox, Field, Input } from '../parts/fields.tsx';

export const ALLOWS: Record<Scope, string> = {
  read: 'See the charts',
  upload: 'Store pictures',
  publish: 'Publish, and find and create pages',
  render: 'Draw and share charts',
  links: 'Use sources and keep charts current',
  admin: 'Do everything',
};

export function NewKeyCard(): JSX.Element {
  return (
    <Card
      heading="Make a key"
      about="One for each person or script. You get a link that signs them in and connects the extension. It is shown only once."
    >
      <ApiForm class="stack" call="POST /api/keys" show="link">
        <div class="fields">
          <Input label="Name" name="name" required />
          <Input label="Only these Confluence spaces" name="spaces" data-list placeholder="All" />
          <Input
            label="Expires after days"
            name="expiresInDays"
            type="number"
            min="1"
            placeholder="Never"
          />
        </div>
        <fieldset class="scopes">
          <legend>It may</legend>
          {SCOPES.map((scope) => (
            <Checkbox
              key={scope}
              label={`${ALLOWS[scope]} (${scope})`}
              name="scopes"
              value={scope}
              data-list
              checked={DEFAULT_SCOPES.includes(scope)}
            />
          ))}
        </fieldset>
        <button type="submit" class="primary">
          Make key
        </button>
      </ApiForm>
    </Card>
  );
}

export function RotationForm({ keys }: { keys: Key[] }): JSX.Element | null {
  // Of a line of rotated keys, only the newest.
  const unrevoked = keys.filter(({ state }) => state !== 'revoked');
  const rotatable = [...new Map(unrevoked.map((key) => [key.firstId, key])).values()];
  if (rotatable.length === 0) return null;
  return (
    <Folded heading="Rotate a key">
      <ApiForm class="stack" call="POST /api/keys/:id/rotate" show="link">
        <p class="quiet">
          You get a new key with the same rights. The old one goes on working while you hand it out.
        </p>
        <div class="fields">
          <Field label="Key">
            <select name="id">
              {rotatable.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name} ({id})
                </option>
              ))}
            </select>
          </Field>
          <Input
            label="Overlap in hours"
            name="overlapHours"
            type="number"
            min="0"
            max={OVERLAP_HOURS.max}
            value={OVERLAP_HOURS.usual}
          />
        </div>
        <button type="submit">Rotate</button>
      </ApiForm>
    </Folded>
  );
}
