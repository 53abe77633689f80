import { createContext } from 'preact';
import type { DestinationKind } from '../../../../shared/publishing.ts';
import type { Link } from '../../../links/link-records.ts';

/** What the viewer's key may do on this bridge, so that nothing else is offered. */
export interface Abilities {
  mayLink: boolean;
  mayPublish: boolean;
  mayAllowOrigins: boolean;
  isAdmin: boolean;
  hasModel: boolean;
  destinations: DestinationKind[];
  databases: string[];
}

export const AbilitiesContext = createContext({} as Abilities);

/** What the bridge hands to the editor. Without a link, it makes a new chart. */
export interface EditorProps {
  abilities: Abilities;
  link?: Link;
}
