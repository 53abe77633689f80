/** The same pixels on every machine, whatever its own language. */
const DEFAULT_LOCALE = 'en-US';

/** All that a script may call, by its owner. `Date` and `String` stand for their prototypes. */
const METHODS: Record<string, string[]> = {
  Collator: ['compare', 'resolvedOptions'],
  DateTimeFormat: ['format', 'formatToParts', 'formatRange', 'resolvedOptions'],
  DisplayNames: ['of', 'resolvedOptions'],
  ListFormat: ['format', 'formatToParts', 'resolvedOptions'],
  NumberFormat: ['format', 'formatToParts', 'formatRange', 'resolvedOptions'],
  PluralRules: ['select', 'resolvedOptions'],
  RelativeTimeFormat: ['format', 'formatToParts', 'resolvedOptions'],
  Date: ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'],
  String: ['toLocaleUpperCase', 'toLocaleLowerCase'],
};

/** Runs in the sandbox. QuickJS has no `Intl`, and its `toLocale…` methods ignore their arguments. */
export const LOCALE_PRELUDE = `{
  const plain = (arg) => {
    const value = arg instanceof Date ? +arg : arg;
    return typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value;
  };
  const ask = (call, args) => JSON.parse(callLocally(JSON.stringify({ ...call, args: args.map(plain) })));
  const { Date: ofDate, String: ofString, ...ofIntl } = ${JSON.stringify(METHODS)};
  globalThis.Intl = {};
  for (const [owner, methods] of Object.entries(ofIntl))
    Intl[owner] = function (locale, options) {
      return Object.fromEntries(methods.map((method) => [method, (...args) => ask({ owner, method, locale, options }, args.slice(0, 2))]));
    };
  for (const [owner, methods] of [['Date', ofDate], ['String', ofString]])
    for (const method of methods)
      globalThis[owner].prototype[method] = function (locale, options) { return ask({ owner, method, locale, options }, [this]); };
  const { Collator, NumberFormat } = Intl;
  Number.prototype.toLocaleString = function (locale, options) { return NumberFormat(locale, options).format(+this); };
  String.prototype.localeCompare = function (other, locale, options) { return Collator(locale, options).compare(this, other); };
  Array.prototype.toLocaleString = function (locale, options) { return this.map((item) => item?.toLocaleString(locale, options)).join(); };
}`;

/** Answers the prelude's `callLocally`. Only JSON goes in and out. */
export function callLocally(json: string): string {
  const {
    owner,
    method,
    locale: given,
    options,
    args,
  } = JSON.parse(json, (_, part) => (part?.$number ? Number(part.$number) : part));
  if (!Object.hasOwn(METHODS, owner) || !METHODS[owner]?.includes(method))
    throw new Error(`${owner}.${method} is not supported in a config`);
  const locale = given?.length > 0 && given !== 'default' ? given : DEFAULT_LOCALE;
  const [first] = args;
  const [subject, parameters] =
    owner in Intl
      ? [new (Reflect.get(Intl, owner))(locale, options), args]
      : [owner === 'Date' ? new Date(first) : String(first), [locale, options]];
  return JSON.stringify(subject[method](...parameters) ?? null);
}
