import { useEffect, useState } from 'preact/hooks';
import { loadPreferences, type Preferences, savePreferences } from '../../platform/preferences.ts';

export interface Editable {
  preferences: Preferences;
  change(changes: Partial<Preferences>): void;
}

/** The stored preferences, once loaded. A change is saved at once. */
export function usePreferences(): Editable | undefined {
  const [preferences, setPreferences] = useState<Preferences>();
  useEffect(() => void loadPreferences().then(setPreferences), []);
  const change = (changes: Partial<Preferences>): void => {
    setPreferences((current) => current && { ...current, ...changes });
    void savePreferences(changes);
  };
  return preferences && { preferences, change };
}
