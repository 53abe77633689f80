import type { ComponentChildren, JSX } from 'preact';

interface ApiFormProps {
  /** Such as `POST /api/keys`, where a field `id` fills in `:id`. The page reloads when it succeeds. */
  call: string;
  /** In place of reloading: go to this path, or show this field of the answer. */
  goTo?: string;
  show?: string;
  confirm?: string;
  class?: string;
  children: ComponentChildren;
}

/** A form that `browser/forms.ts` sends to the API as JSON. */
export function ApiForm({
  call,
  goTo,
  show,
  confirm,
  children,
  ...rest
}: ApiFormProps): JSX.Element {
  return (
    <form
      {...rest}
      method="post"
      data-call={call}
      data-go-to={goTo}
      data-show={show}
      data-confirm={confirm}
    >
      {children}
      <output class="notice" hidden />
    </form>
  );
}

export function Action({
  label,
  ...form
}: Omit<ApiFormProps, 'children'> & { label: string }): JSX.Element {
  return (
    <ApiForm {...form}>
      <button type="submit">{label}</button>
    </ApiForm>
  );
}

export function Input({
  label,
  ...input
}: { label: string } & JSX.IntrinsicElements['input']): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <input autocomplete="off" {...input} />
    </label>
  );
}

export function Table({
  headings,
  children,
}: {
  headings: string[];
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="card">
      <table>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

export function Empty({
  heading,
  children,
}: {
  heading: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="card empty">
      <h2>{heading}</h2>
      <p class="quiet">{children}</p>
    </div>
  );
}

export function State({ name }: { name: string }): JSX.Element {
  return <span class={`state ${name}`}>{name}</span>;
}
