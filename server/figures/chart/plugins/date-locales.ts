import type { Locale } from 'date-fns';
import * as locales from 'date-fns/locale';
import { Failure } from '../../../../shared/errors.ts';

/** The date-fns locale for a tag such as `de` or `pt-BR`, or else for its language. */
export function dateLocaleOf(tag: string): Locale {
  const all = Object.values<Locale>(locales);
  const wanted = tag.toLowerCase();
  const [language] = wanted.split('-');
  const withCode = (code?: string): Locale | undefined =>
    all.find((locale) => locale.code.toLowerCase() === code);
  const found = withCode(wanted) ?? withCode(language) ?? withCode(likelyTag(language));
  if (found) return found;
  throw new Failure('BAD_CHART', `There are no dates in the locale "${tag}". Try de or pt-BR.`);
}

/** `en` and `zh` have locales only with a region. */
function likelyTag(language = ''): string | undefined {
  if (!/^[a-z]{2,3}$/.test(language)) return undefined;
  return `${language}-${new Intl.Locale(language).maximize().region}`.toLowerCase();
}
