import type { ComponentChildren, JSX } from 'preact';
import { useContext, useEffect } from 'preact/hooks';
import { askApi, callApi } from '../../api.ts';
import { AbilitiesContext } from '../abilities.ts';
import { Form, Trouble } from '../controls.tsx';
import { useAnswer, useTask } from '../hooks.ts';
import type { Material, SourceProps } from '../material.ts';

interface Props extends SourceProps {
  /** The button's. */
  label: string;
  /** The address that is read, if there is one. */
  url?: string;
  read(): Promise<Material>;
  children: ComponentChildren;
}

/** Reads a source when asked to, since each reading is a request to somebody's server. */
export function RemoteForm({ label, url, read, onMaterial, children }: Props): JSX.Element {
  const { mayAllowOrigins } = useContext(AbilitiesContext);
  const [{ value, isBusy, problem }, run] = useTask<Material>();
  useEffect(() => onMaterial(value), [value]);
  return (
    <Form isBusy={isBusy} onSubmit={() => run(read)}>
      {children}
      <button type="submit" class={value ? undefined : 'primary'}>
        {label}
      </button>
      <Trouble problem={problem}>
        {mayAllowOrigins && problem?.error === 'FORBIDDEN' && url && URL.canParse(url) && (
          <AllowOrigin
            origin={new URL(url).origin}
            onAllow={(allow) => run(() => allow().then(read))}
          />
        )}
      </Trouble>
    </Form>
  );
}

interface AllowProps {
  origin: string;
  onAllow(allow: () => Promise<unknown>): void;
}

/** Offers nothing if it is allowed already: then a redirect or the site itself has refused. */
function AllowOrigin({ origin, onAllow }: AllowProps): JSX.Element | null {
  const { value } = useAnswer(() => askApi<{ origins: string[] }>('GET /api/origins'), [origin]);
  if (!value || value.origins.includes(origin)) return null;
  const origins = [...value.origins, origin];
  return (
    <button type="button" onClick={() => onAllow(() => callApi('PUT /api/origins', { origins }))}>
      Allow this site
    </button>
  );
}
