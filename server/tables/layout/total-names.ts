const TOTAL = `(?:grand |sub-? ?|zwischen|gesamt|sous-)?(?:totals?|totaal|totale[ns]?|totalt|totais|sum|summe|summa|suma|somme|soma|ergebnis)(?: g[eé]n[eé]ral[e]?| geral| complessivo| na[ct]ional)?|aggregated|gesamt|insgesamt|zusammen|eindtotaal|razem|ogółem|łącznie|celkem|spolu|skupaj|ukupno|kokku|kopā|iš viso|yhteensä|i alt|samtals|összesen|(?:genel )?toplam|jumlah|tổng(?: cộng)?|(?:общий )?итого?|всего|всього|разом|общо|σύνολο|المجموع|الإجمالي|مجموع|סה["״]כ|कुल|รวม`;
/** Written without spaces around them. */
const EASTERN = '[合総總总小累集][計计]|汇总|[합총소]계';
const WHOLE = 'all|overall|combined|both|world|global|alle|tous|ensemble|todos|ambos|全国|전국';
const STATISTIC = String.raw`average|avg\.?|mean|median|min(?:imum)?|max(?:imum)?|durchschnitt|mittelwert|moyenne|promedio`;

const exactly = (words: string): RegExp => new RegExp(`^[\\s*=:_-]*(?:${words})[\\s*:.]*$`, 'iu');
const [IS_TOTAL, IS_STATISTIC] = [exactly(`${TOTAL}|${EASTERN}|[計계]|[Σ∑]`), exactly(STATISTIC)];
const HAS_TOTAL = new RegExp(`(?<!\\p{L})(?:${TOTAL})(?!\\p{L})|${EASTERN}`, 'iu');
const IS_WHOLE = new RegExp(`^(?:${WHOLE})(?: \\p{L}+){0,2}$`, 'iu');
const OPENS_AS_TOTAL = new RegExp(`^(?:${TOTAL}) ?[:(–-]`, 'iu');
const MAX_LENGTH = 60;

/** The label is a word for a total, and nothing else. */
export const namesTotal = (label: string): boolean => IS_TOTAL.test(label);
/** As "East total" or "All channels" do, and "Total Recall". */
export const hintsAtTotal = (label: string): boolean =>
  label.length <= MAX_LENGTH && (HAS_TOTAL.test(label) || namesWhole(label));
/** As "World" and "All ages" do. */
export const namesWhole = (label: string): boolean => IS_WHOLE.test(label) || namesTotal(label);
/** As "Total: Search" does, which no name of a thing would. */
export const opensAsTotal = (label: string): boolean => OPENS_AS_TOTAL.test(label);
export const namesStatistic = (label: string): boolean => IS_STATISTIC.test(label);
