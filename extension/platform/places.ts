// The bridge's addresses, which it calls `to`: a Confluence page, `couchdb:…` or `mailto:…`.
import { isMail, recipientsOf } from '../../shared/mailto.ts';
import type { Preferences } from './preferences.ts';

export const CONFLUENCE = 'confluence';

/** Empty for a Confluence page, whose address is an id or a web address. */
export function schemeOf(to: string): string {
  return to.match(/^(?!https?:)[a-z]+:/)?.[0] ?? '';
}

/** The same for all addresses of one place. A mail's options do not count. */
export const placeOf = (to: string): string => (isMail(to) ? recipientsOf(to) : to);

export function hasOnlyConfluence({ readyKinds }: Preferences): boolean {
  return readyKinds.every(({ name }) => name === CONFLUENCE);
}

/** The kind of destination that was chosen last, for as long as the bridge has it. */
export function chosenKind({ readyKinds, destinationKind }: Preferences): string {
  const names = readyKinds.map(({ name }) => name);
  return names.includes(destinationKind) ? destinationKind : (names[0] ?? CONFLUENCE);
}

/** Where a push goes unless it says otherwise. Empty if nothing is chosen yet. */
export function chosenAddress(preferences: Preferences): string {
  const kind = chosenKind(preferences);
  return kind === CONFLUENCE ? preferences.confluencePage : (preferences.addresses[kind] ?? '');
}
