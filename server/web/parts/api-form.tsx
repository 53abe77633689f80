import type { ComponentChildren, JSX } from 'preact';
import { Icon, type IconName } from './icon.tsx';

interface ApiFormProps {
  /** Such as `POST /api/keys/:id/rotate`, where the field `id` fills in `:id`. */
  call: string;
  /** Calls with no body, to be made first. */
  after?: string[];
  /** Where to go when it succeeds. Otherwise the page is drawn afresh. */
  goTo?: string;
  /** A field of the answer to show. */
  show?: string;
  /** What to say under it. */
  note?: string;
  confirm?: string;
  class?: string;
  children?: ComponentChildren;
}

/** A form that `browser/forms.ts` sends to the API as JSON. */
export function ApiForm({
  call,
  after,
  goTo,
  show,
  note,
  confirm,
  children,
  ...rest
}: ApiFormProps): JSX.Element {
  return (
    <form
      {...rest}
      method="post"
      data-call={call}
      data-after={after?.join('\n')}
      data-go-to={goTo}
      data-show={show}
      data-confirm={confirm}
    >
      {children}
      <output class="notice" data-note={note} hidden />
    </form>
  );
}

interface ActionProps extends ApiFormProps {
  label: string;
  /** What it acts on, for those who hear a list of like buttons. */
  subject?: string;
  icon?: IconName;
  look?: 'primary' | 'plain danger';
}

export function Action({
  label,
  subject,
  icon,
  look,
  children,
  ...form
}: ActionProps): JSX.Element {
  return (
    <ApiForm class="action" {...form}>
      {children}
      <button type="submit" class={look} aria-label={subject && `${label} ${subject}`}>
        {icon && <Icon name={icon} />}
        {label}
      </button>
    </ApiForm>
  );
}
