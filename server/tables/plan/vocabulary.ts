// What a column's name says about it. Each is tested against the name as lower-case words.

const listed = (words: string): string => words.trim().split(/\s+/).join('|').replaceAll('_', ' ');
const anyOf = (words: string): RegExp =>
  new RegExp(`(?<![\\p{L}\\d])(${listed(words)})(?![\\p{L}\\d])`, 'u');
const only = (words: string): RegExp => new RegExp(`^(${listed(words)})$`, 'u');

export const IDENTIFIER = anyOf(`
  id ids txid refid identifier identification uuid guid key code zip zipcode postcode plz fips geoid phone isbn
  sku iso\\d? hash sha pid seed cod código codigo codice clave clé kod kód schlüssel
  rank ranking lat latitude lon lng longitude ^long$
  ^(district|ward|precinct|zone|division|sample_size)$
  ^(no|nr|#|place|pos|position|idx|row|rownames|unnamed_0)$`);
/** An identifier only if its numbers never repeat. */
export const NUMBERING = /^index$| (number|no|num|nr|#)$/;
export const FREE_TEXT = anyOf(`
  summary description comments? notes? remarks? message text subject_line ^subject$ body url link
  e_?mail address footnotes? flags? resumen résumé zusammenfassung descripci[oó]n beschreibung`);

/** Numbers that a chart runs along. */
export const STEP = only(`
  month week day quarter hour minute second step epoch iteration iter period time t round season
  decade nth_(day|week|month) day_index day_of_year week_(number|no) generation episode sprint
  (global|current)_steps? monat woche kw tag mois mes (elapsed_)?time_(s|ms|sec|seconds)`);
/** Parts of a date, beside the one that the chart runs along. */
export const CALENDAR =
  /(^| )(year|quarter|month|week|day)( (number|no|num|id))$|^(fiscal|calendar) (year|quarter|month|week)$/;
/** Numbers that name something. */
export const CODE = anyOf(
  'status version size class grade level type group category sex gender priority floor port threads workers',
);
/** Years that are a fact about a row, and no amount. */
export const MILESTONE = anyOf(
  'start end from to since born birth died founded built opened released',
);
export const NAME = anyOf('name title nombre nom nome benchmark command method campaign');
export const STATE = anyOf(
  'status state type category priority stage result severity estado état statut',
);

/** Quantities that make no sense added up. Those that share a word can share an axis. */
export const INTENSIVE = anyOf(`
  rate ratio percent percentage pct % share proportion prop avg average mean median per index price
  prices close open high low temp temperature tmax tmin tmean tavg humidity pressure wind speed
  expectancy life age score rating latency elapsed balance saldo position ping duration length
  height width depth weight mass density margin yield growth change anomaly concentration ppm level
  utilization usage cpu memory load accuracy acc loss fertility salary wage income mpg ctr cpc roi
  bmi uptime throughput preis prix precio quote taux tasa`);
export const ADDITIVE = anyOf(`
  count counts total sum number num ^n sales revenue amount qty quantity units visits visitors
  sessions users views pageviews clicks impressions orders population pop people cases deaths births
  cost costs spend spent profit pnl p_l points hours votes requests downloads installs tickets
  passengers precipitation emissions gross budget volume debit credit subtotal rain distance steps
  calories recipients no_of importe cantidad ventas clics montant klicks umsatz betrag anzahl menge`);
/** What a meter counts for each interval. */
export const METERED = anyOf(`
  consum(ption|ed) usage import(ed)? export(ed)? produc(tion|ed) generat(ion|ed) verbrauch verbruik
  consommation consumo`);
export const ENERGY = anyOf('[kmg]?_?wh m3 therms?');
export const TEMPERATURE = anyOf('temp temperature tmax tmin tavg tmean');
export const UNIT = anyOf(
  '[kmgt]_?wh? [kmg]b kg km m3 ms \\w*seconds usd eur gbp chf inr jpy cny cad aud brl',
);

/** The one column of numbers in a statistician's table, whatever it measures. */
export const VALUE = only('value values obs_value wert valeur valor valore');
/** Of several measures, the one that the table is about. */
export const HEADLINE = new RegExp(
  `${VALUE.source}|${
    only(`
      close close_last closing_price total (grand|order)_total total_(amount|price|cost)
      (amount|betrag|cost)(_spent)?(_[a-z]{3})? umsatz importe montant spend pnl p_l
      (total_|net_)?(sales|revenue) views clicks sessions (active_|total_)?users visits
      page_?views downloads? count requests_s elapsed (primary_metric_|overall_)?score average
      mean(_.?s)? loss (lines_of_)?code`).source
  }`,
  'u',
);
/** What a log of work or sport is kept for. */
export const EFFORT = only('hours distance(_km|_mi|_m)?');
/** A duration that somebody works, and so adds up. */
export const TIME_SPENT = only(
  '(duration|time_spent|time|dauer|durée|duración)_(h|hours|decimal|min|minutes) duration time_(spent|worked) dauer durée duración',
);
/** Says how exact another measure is. */
export const SPREAD = anyOf(`
  std stddev std_dev stdev stderr deviation variance sd se score_error ^error$ uncertainty unc
  percentiles? confidence lower upper moe z_score`);
/** Settings, and the small print of an amount. */
export const MINOR = anyOf(`
  fees? tax discount threshold limit params? iterations forks threads batch offset version
  elevation altitude local point_estimate`);
/** Beside a clock's digits, a time of day and no duration. */
export const TIME_OF_DAY =
  /\b(start|end|stop|begin|from|to|at|uhrzeit|hora|heure)\b|^(time|tijd|zeit|ora|tid|(time |clock )?(in|out))$/;
/** Labels that say what is measured, and those that say of what. */
export const VARIABLE = only(`
  (unit|indicator|variable|metric|measure|series|parameter|element|statistic|estimate)s?(_(name|label|code|of_measure))?
  na_item uom asset coin currency(_code)? freq(uency)? s_adj seasonal_adjustment data_type breakdown_type
  tipo_de_dato unidad(es)? unité einheit indicador indicateur indikator variável`);
export const UNIT_LABEL = only('units?(_of_measure)? uom');
export const SOURCE = anyOf(
  'series metric variable indicator label name sensor probe host instance symbol ticker station location device',
);
