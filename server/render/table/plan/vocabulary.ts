// What a column's name says about it. Each is tested against the name as lower-case words.

const anyOf = (words: string): RegExp =>
  new RegExp(
    `(?<![\\p{L}\\d])(${words.trim().split(/\s+/).join('|').replaceAll('_', ' ')})(?![\\p{L}\\d])`,
    'u',
  );
const only = (words: string): RegExp =>
  new RegExp(`^(${words.trim().split(/\s+/).join('|').replaceAll('_', ' ')})$`, 'u');

export const IDENTIFIER =
  anyOf(`id identifier identification uuid guid key code zip zipcode postcode plz fips geoid phone isbn sku iso\\d? hash sha
  ^(district|ward|precinct|zone|division|sample_size)$ rank ranking lat latitude lon lng longitude ^long$ ^(no|nr|#|pos|position|idx|row|rownames|unnamed_0)$`);
/** An identifier only if its numbers never repeat. */
export const NUMBERING = /^index$| (number|no|num|nr|#)$/;
export const FREE_TEXT = anyOf(
  'summary description comments? notes? remarks? message text subject body url link e_?mail address footnotes? flags?',
);

/** Numbers that a chart runs along. */
export const STEP =
  only(`month week day quarter hour minute second step epoch iteration iter period time t round season decade
  nth_(day|week|month) day_index day_of_year week_(number|no) generation episode sprint monat woche kw tag mois mes (elapsed_)?time_(s|ms|sec|seconds)`);
/** Numbers that name something. */
export const CODE = anyOf(
  'status version size class grade level type group category sex gender priority floor port threads workers',
);
/** Years that are a fact about a row, and no amount. */
export const MILESTONE = anyOf(
  'start end from to since born birth died founded built opened released',
);
export const NAME = anyOf('name title');
export const STATE = anyOf('status state type category priority stage result severity');

/** Quantities that make no sense added up. Those that share a word can share an axis. */
export const INTENSIVE =
  anyOf(`rate ratio percent percentage pct % share proportion prop avg average mean median per index price
  prices close open high low temp temperature tmax tmin humidity pressure wind speed expectancy life age score rating latency
  elapsed balance saldo position ping tmean tavg duration length height width depth weight mass density margin yield growth change anomaly concentration ppm level utilization
  usage cpu memory load accuracy loss fertility salary wage income mpg ctr cpc roi bmi uptime preis prix precio quote taux tasa`);
export const ADDITIVE =
  anyOf(`count counts total sum number num n sales revenue amount qty quantity units visits visitors sessions
  users views pageviews clicks impressions orders population pop people cases deaths births cost costs spend profit points hours
  votes requests downloads installs tickets passengers precipitation emissions gross budget volume debit credit subtotal rain importe clics klicks umsatz betrag anzahl menge montant ventas`);
export const TEMPERATURE = anyOf('temp temperature tmax tmin tavg tmean');
export const UNIT = anyOf('[kmgt]_?wh? [kmg]b kg km m3 ms usd eur gbp chf');
/** Of several measures, the one that the table is about. */
export const HEADLINE =
  only(`close close_last closing_price value obs_value wert valeur valor total total_(amount|price|cost)
  amount(_[a-z]{3})? betrag(_[a-z]{3})? umsatz importe montant (total_|net_)?(sales|revenue) cost spend
  views clicks sessions (active_|total_)?users visits page_?views downloads count requests_s elapsed score average mean(_.?s)? loss`);
/** A duration that somebody works, and so adds up. */
export const TIME_SPENT = only(
  '(duration|time_spent|time|dauer|durée|duración)_(h|hours|decimal) duration time_spent dauer durée duración',
);
/** Says how exact another measure is. */
export const SPREAD = anyOf(
  'std stddev std_dev stdev deviation sd se score_error ^error$ uncertainty unc',
);
/** Beside a clock's digits, a time of day and no duration. */
export const TIME_OF_DAY = /\b(start|end|stop|begin|from|to|at|uhrzeit|hora|heure)\b|^time$/;
/** Labels that say what is measured, and those that say of what. */
export const VARIABLE = only(
  '(unit|indicator|variable|metric|measure|series|parameter|element)s?(_(name|label|of_measure))? na_item',
);
export const SOURCE = anyOf(
  'series metric variable indicator label name sensor probe host instance symbol ticker station location device',
);
