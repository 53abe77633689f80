// Asks a model for a diagram's text, and checks its answer.
import { DomUtils, parseDocument } from 'htmlparser2';
import { Failure } from '../../shared/errors.ts';
import { languageOfFences, unfence } from '../figures/diagram/unfence.ts';
import { LANGUAGE_NAMES, LANGUAGES, type Language, languageCalled } from '../figures/languages.ts';
import type { Renderer } from '../figures/renderer.ts';
import { AskedLook } from '../figures/spec.ts';
import { type Commission, Objection, objectTo, Unanswerable } from './commission.ts';
import { jsonIn } from './model.ts';
import { numbersMeantBy, strangeNumbersIn } from './numbers.ts';

const WRITTEN = LANGUAGE_NAMES.filter((name) => LANGUAGES[name].mayBePrompted);
/** The kinds of Mermaid that plot numbers, whether or not they write them. */
const PLOT =
  /^\s*(pie|xychart|sankey|quadrantChart|radar|treemap|gantt|journey|venn|wardley)(-beta)?\b(?!\s*[-=.:[({])/m;
const DOT = /^\s*(strict\s+)?(di)?graph\b[^\n;]*\{/i;
/** At the end of a relation, where it is a label of its own. */
const CARDINALITY = /^\s*[01](\.\.[1*nN])?\s*$/gm;
const NEEDS_TABLE = 'NEEDS_TABLE';

export interface Diagram {
  language: Language;
  text: string;
}

export function commissionDiagram(
  renderer: Renderer,
  prompt: string,
  { language: wanted, style = {} }: { language?: Language; style?: object },
): Commission<Diagram> {
  if (wanted && !WRITTEN.includes(wanted))
    throw new Failure('BAD_REQUEST', `A prompt gives a diagram in ${WRITTEN.join(' or ')} only.`);
  const languages = wanted ? [wanted] : WRITTEN;
  return {
    request: prompt,
    instructions: `You write one diagram in ${languages.map((name) => LANGUAGES[name].label).join(' or ')}.
Answer with one fenced code block, marked ${languages.join(' or ')}, and nothing else.
Give it a short title, and write its labels in the language of the request.
Show no number that the request does not give, not even a status code or the length of a type, and do not number the steps.
If the request is for a chart of amounts, or a Gantt chart, answer ${NEEDS_TABLE} alone.`,

    async accept(answer) {
      if (answer.replace(/\W/g, '') === NEEDS_TABLE)
        throw new Unanswerable('a chart of numbers needs a table, in "data" or "source".');
      const diagram = diagramIn(answer, wanted);
      if (!languages.includes(diagram.language))
        throw new Objection(`It is not in ${languages.join(' or ')}.`);
      if (diagram.language === 'mermaid' && PLOT.test(diagram.text))
        throw new Objection('It plots numbers, and those can come from a table only.');
      const { bytes } = await renderer
        .render({ ...diagram, style, ...AskedLook.parse({ format: 'svg' }) })
        .catch(objectTo);
      const words = wordsIn(bytes).replace(CARDINALITY, '');
      const strange = strangeNumbersIn(words, numbersMeantBy(prompt));
      if (strange.length > 0)
        throw new Objection(
          `It shows ${strange.join(', ')}, which the request does not give. Leave that out.`,
        );
      return diagram;
    },
  };
}

/** Models fence it as they were told, or leave it bare, or wrap it in JSON. */
function diagramIn(answer: string, wanted?: Language): Diagram {
  const json = Object(jsonIn(answer.replace(/^```(json)?|```$/g, '')));
  const given: string = typeof json.text === 'string' ? json.text : answer;
  const named = languageCalled(String(json.language)) ?? languageOfFences(given);
  try {
    const { text } = unfence({ text: given, language: named, style: {} }, []);
    return { text, language: named ?? wanted ?? (DOT.test(text) ? 'graphviz' : 'mermaid') };
  } catch (cause) {
    return objectTo(cause);
  }
}

/** What the picture shows, and not the numbers of its colours and sizes. */
function wordsIn(svg: Uint8Array): string {
  const { children } = parseDocument(Buffer.from(svg).toString(), { xmlMode: true });
  return DomUtils.findAll(({ name }) => ['text', 'foreignObject'].includes(name), children)
    .map(DomUtils.textContent)
    .join('\n');
}
