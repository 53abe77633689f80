/** Tokens that only one of the two libraries has, or that no axis would want from the other. */
const ONLY_MOMENT = /[YDAZl[]|ddd|LT|^L{1,4}$|^[Xx]$|[dD]T/;
const ONLY_DATE_FNS = /yy|E{3}|^P+p*$/;

/**
 * Whether a date format is in Moment's tokens rather than in those of date-fns. Where both could
 * read it, `preference` decides: "always" for Moment, "also" for date-fns.
 */
export function isMomentFormat(format: string, preference: 'always' | 'also'): boolean {
  // Quotes are how date-fns marks plain text, and brackets how Moment does.
  const tokens = format.replace(/\[[^\]]*\]/g, '[]').replace(/'[^']*'/g, '');
  if (ONLY_DATE_FNS.test(tokens) && !tokens.includes('D')) return false;
  return preference === 'always' || ONLY_MOMENT.test(tokens);
}
