// The bridge's pages read this too, so it holds plain data.

interface LanguageFacts {
  label: string;
  family: 'diagram' | 'label';
  /** Of its files. People also call the language so. */
  endings: string[];
  /** A model may write it. Not so one that holds numbers of its own. */
  mayBePrompted?: boolean;
}

export type Language = 'mermaid' | 'graphviz' | 'vega-lite' | 'zpl';

export const LANGUAGES: Record<Language, LanguageFacts> = {
  mermaid: {
    label: 'Mermaid',
    family: 'diagram',
    endings: ['mmd', 'mermaid'],
    mayBePrompted: true,
  },
  graphviz: { label: 'Graphviz', family: 'diagram', endings: ['dot', 'gv'], mayBePrompted: true },
  'vega-lite': { label: 'Vega-Lite', family: 'diagram', endings: ['vl.json', 'vl'] },
  zpl: { label: 'ZPL', family: 'label', endings: ['zpl'] },
};

export const LANGUAGE_NAMES = Object.keys(LANGUAGES) as Language[];

export function languagesOf(family: LanguageFacts['family']): Language[] {
  return LANGUAGE_NAMES.filter((name) => LANGUAGES[name].family === family);
}

/** In any case, with or without a hyphen. */
export function languageCalled(given: string): Language | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  return LANGUAGE_NAMES.find((name) =>
    [name, ...LANGUAGES[name].endings].map(plain).includes(plain(given)),
  );
}

export function languageOfFile(name: string): Language | undefined {
  return LANGUAGE_NAMES.find((language) =>
    LANGUAGES[language].endings.some((ending) => name.toLowerCase().endsWith(`.${ending}`)),
  );
}

interface Described {
  language?: Language;
  type?: string;
  text?: unknown;
}

export type Family = LanguageFacts['family'] | 'code' | 'chart';

/** Each has a route of its own: `/api/charts`, `/api/diagrams` and so on. */
export function familyOf({ language, type, text }: Described): Family {
  if (language) return LANGUAGES[language].family;
  return type !== undefined && text !== undefined ? 'code' : 'chart';
}
