import type { JSX } from 'preact';
import type { Scope } from '../../access/key.ts';
import { Icon, type IconName } from './icon.tsx';
import { Needs } from './viewer.tsx';

export type Stops<Name extends string> = Record<
  Name,
  { path: string; scope: Scope | 'any'; icon?: IconName }
>;

interface Props<Name extends string> {
  label: string;
  class: string;
  stops: Stops<Name>;
  current?: Name;
}

export function Navigation<Name extends string>(props: Props<Name>): JSX.Element {
  const { label, stops, current } = props;
  return (
    <nav class={props.class} aria-label={label}>
      {Object.entries<Stops<Name>[Name]>(stops).map(([name, { path, scope, icon }]) => (
        <Needs key={name} scope={scope}>
          <a href={path} aria-current={name === current ? 'page' : undefined}>
            {icon && <Icon name={icon} />}
            {name}
          </a>
        </Needs>
      ))}
    </nav>
  );
}
