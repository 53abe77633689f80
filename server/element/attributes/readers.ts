// The small parsers that turn an attribute's text into a value.
import { Failure, messageOf } from '../../../shared/errors.ts';

/** Reads an attribute's text, or throws what it must be. */
export type Reader<Value> = (text: string) => Value;
export type Read<Readers> = {
  [Name in keyof Readers]?: Readers[Name] extends Reader<infer Value> ? Value : never;
};

export function refuse(expected: string): never {
  throw new Error(expected);
}

export const text: Reader<string> = (given) => given;

export const flag: Reader<boolean> = (given) => !/^(false|no|off|0)$/i.test(given);

export const number: Reader<number> = (given) =>
  given && Number.isFinite(Number(given)) ? Number(given) : refuse('a number such as 1200.5');

export const whole =
  (least: number, most: number): Reader<number> =>
  (given) =>
    /^\d+$/.test(given) && Number(given) >= least && Number(given) <= most
      ? Number(given)
      : refuse(`a whole number from ${least} to ${most}`);

export const oneOf =
  <Word extends string>(words: readonly Word[]): Reader<Word> =>
  (given) =>
    words.find((word) => word === given.toLowerCase()) ?? refuse(`one of ${words.join(', ')}`);

export const isJson = (given: string): boolean => /^(\{|\[\s*["{[\]\d-])/.test(given);

export function json(given: string): unknown {
  try {
    return JSON.parse(given);
  } catch (cause) {
    return refuse(`JSON (${messageOf(cause)})`);
  }
}

/** As JSON, or with commas between. Those in brackets, as in `rgb(1, 2, 3)`, part nothing. */
export const listOf =
  <Item>(item: Reader<Item>): Reader<Item[]> =>
  (given) =>
    (isJson(given) ? [json(given)].flat() : given.split(/,(?![^(]*\))/))
      .map((each) => (typeof each === 'string' ? each.trim() : JSON.stringify(each)))
      .filter(Boolean)
      .map((each) => item(each));

/** An attribute is its name with hyphens or with underscores. */
export const spellingsOf = (name: string): string[] => [name.replaceAll('_', '-'), name];

/** What a template left empty counts as absent, unless being empty says something. */
export function readAttributes<Readers extends Record<string, Reader<unknown>>>(
  element: Element,
  readers: Readers,
  mayBeEmpty: string[] = [],
): Read<Readers> {
  const values: Record<string, unknown> = {};
  for (const [name, read] of Object.entries(readers)) {
    const attribute = spellingsOf(name).find((each) => element.hasAttribute(each));
    const given = attribute && element.getAttribute(attribute)?.replace(/^[ \n]+|[ \n]+$/g, '');
    if (given === undefined || (!given && read !== flag && !mayBeEmpty.includes(name))) continue;
    try {
      values[name] = read(given);
    } catch (cause) {
      const detail = `The attribute ${attribute}="${given.slice(0, 60)}" must be ${messageOf(cause)}.`;
      throw new Failure('BAD_REQUEST', detail);
    }
  }
  return values as Read<Readers>;
}
