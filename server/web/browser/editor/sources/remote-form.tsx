import type { ComponentChildren, JSX } from 'preact';
import { useContext, useEffect } from 'preact/hooks';
import type { Problem } from '../../../../../shared/errors.ts';
import { askApi, callApi } from '../../api.ts';
import { AbilitiesContext } from '../abilities.ts';
import { Form, Trouble } from '../controls.tsx';
import { useAnswer, useTask } from '../hooks.ts';
import type { Figure, Material, Source, SourceProps } from '../material.ts';

interface Props extends SourceProps {
  /** The button's. */
  label: string;
  /** What the fields say now. */
  source: Source & Pick<Figure, 'language'>;
  /** What a saved link starts with, unasked. */
  start?(): Promise<Material>;
  read(): Promise<Material>;
  children: ComponentChildren;
}

/** Reads a source when asked to, since each reading is a request to somebody's server. */
export function RemoteForm({
  label,
  source,
  start,
  read,
  onMaterial,
  children,
}: Props): JSX.Element {
  const { mayAllowOrigins } = useContext(AbilitiesContext);
  const [{ value, isBusy, problem }, run] = useTask<{ fields: string; material: Material }>();
  const { url } = source;
  const fields = JSON.stringify(source);
  const take = (reading: () => Promise<Material>): Promise<void> =>
    run(async () => ({ fields, material: await reading() }));
  // What was read before the fields were changed must not be saved in their name.
  const material = value?.fields === fields ? value.material : undefined;
  useEffect(() => onMaterial(material), [material]);
  useEffect(() => void (start && take(start)), []);
  return (
    <Form isBusy={isBusy} onSubmit={() => take(read)}>
      {children}
      <button type="submit" class={material ? undefined : 'primary'}>
        {label}
      </button>
      {problem?.error === 'FORBIDDEN' && mayAllowOrigins && url && URL.canParse(url) ? (
        <Refusal
          problem={problem}
          origin={new URL(url).origin}
          onAllow={(allow) => take(() => allow().then(read))}
        />
      ) : (
        <Trouble problem={problem} />
      )}
    </Form>
  );
}

interface RefusalProps {
  problem: Problem;
  origin: string;
  onAllow(allow: () => Promise<unknown>): void;
}

/** Offers to allow the site. If it is allowed already, a redirect or the site itself has refused. */
function Refusal({ problem, origin, onAllow }: RefusalProps): JSX.Element | null {
  const { value, isBusy } = useAnswer(
    () => askApi<{ origins: string[] }>('GET /api/origins'),
    [problem],
  );
  if (isBusy) return null;
  if (!value || value.origins.includes(origin)) return <Trouble problem={problem} />;
  const origins = [...value.origins, origin];
  return (
    <div class="notice warned" role="alert">
      {origin} is not an allowed site yet. Once it is, anyone who may keep charts current can read
      from it through the bridge.
      <button type="button" onClick={() => onAllow(() => callApi('PUT /api/origins', { origins }))}>
        Allow this site
      </button>
    </div>
  );
}
