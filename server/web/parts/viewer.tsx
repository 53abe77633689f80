import { type ComponentChildren, createContext, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { hasScope, type Key, type Scope } from '../../access/key.ts';

/** The key of whoever is looking at the page. */
export const Viewer = createContext<Key | undefined>(undefined);

export function useScope(scope: Scope | 'any'): boolean {
  const viewer = useContext(Viewer);
  return viewer !== undefined && (scope === 'any' || hasScope(viewer, scope));
}

/** Leaves out what the viewer's key would be refused. */
export function Needs({
  scope,
  children,
}: {
  scope: Scope | 'any';
  children: ComponentChildren;
}): JSX.Element {
  return <>{useScope(scope) && children}</>;
}
