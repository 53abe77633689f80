import type { Config } from '../../../../shared/chart-config.ts';
import { PROTOTYPE_KEYS, parseJson } from '../../plain-json.ts';
import { createAccess } from './access.ts';
import { withCulprit } from './culprit.ts';
import { isChartData, isSteady } from './fields.ts';
import type { OptionReader } from './option-reader.ts';

/** Deep enough for a list of points that hold lists. Below that, objects go by reference. */
const COPY_DEPTH = 4;
const CONTEXT_FIELDS = ['dataIndex', 'dataset', 'raw'];

type Callback = (...args: unknown[]) => unknown;

/** Turns values into JSON for the sandbox and back. Its other end is `exchange-prelude.ts`. */
export interface Exchange {
  encode(value: unknown): string;
  /** Reads what the prelude's `exported` wrote. */
  decode(json: string): unknown;
  /** Answers a stand-in's question. */
  answer(json: string): string;
}

export function createExchange(
  invoke: (json: string) => string,
  options: OptionReader,
  onRefusedChange: (name: string) => void,
): Exchange {
  const access = createAccess();
  const objects: Config[] = [];
  const objectIds = new Map<object, number>();
  const copyIds = new Map<object, number>();
  const callbackIds = new Map<unknown, number>();
  const methods: Callback[] = [];
  /** The field that was read last, if there is no such field. */
  let missing: string | undefined;

  function pack(value: unknown, copyDepth = 0): unknown {
    if (value === undefined || (typeof value === 'number' && !Number.isFinite(value)))
      return { $special: String(value) };
    if (typeof value === 'function')
      return callbackIds.has(value) ? { $callback: callbackIds.get(value) } : pack(undefined);
    if (typeof value !== 'object' || value === null) return value;
    const packPart = (part: unknown): unknown => pack(part, copyDepth - 1);
    if (copyDepth > 0 && Array.isArray(value)) return value.map(packPart);
    if (copyDepth > 0 && Object.getPrototypeOf(value) === Object.prototype)
      return { $fields: Object.entries(value).map(([name, part]) => [name, packPart(part)]) };
    if (!objectIds.has(value)) objectIds.set(value, objects.push(value) - 1);
    return { $ref: objectIds.get(value), isList: Array.isArray(value) || undefined };
  }

  /** Scripts add up a dataset for each of its points, so its values cross once and as a whole. */
  function packOnce(list: unknown[]): unknown {
    if (copyIds.has(list)) return { $copy: copyIds.get(list) };
    copyIds.set(list, copyIds.size);
    return { $copy: copyIds.get(list), items: pack(list, COPY_DEPTH) };
  }

  /** A context brings the fields that most functions read, which saves a question for each. */
  function packArgument(value: unknown): unknown {
    const context: Config = Object(value);
    if (!Object.hasOwn(context, 'dataIndex')) return pack(value);
    const names = CONTEXT_FIELDS.filter((name) => name in context);
    const known = Object.fromEntries(names.map((name) => [name, pack(context[name])]));
    return { ...Object(pack(value)), known };
  }

  function callbackOf(id: number, name: string): Callback {
    function callback(this: unknown, ...args: unknown[]): unknown {
      missing = undefined;
      try {
        return decode(invoke(JSON.stringify([callback, this, ...args].map(packArgument))));
      } catch (cause) {
        throw withCulprit(cause, name, missing);
      }
    }
    callbackIds.set(callback, id);
    return callback;
  }

  function objectOf(id: unknown): Config {
    const object = typeof id === 'number' && objects[id];
    if (!object) throw new Error(`there is no object ${id}`);
    return object;
  }

  function unpack(json: string, onObject?: (object: Config) => void): unknown[] {
    if (!json.includes('"$')) return parseJson(json) as unknown[];
    return parseJson(json, (part) => {
      if ('$callback' in part) return callbackOf(Number(part.$callback), String(part.name ?? ''));
      if (!('$ref' in part)) return part;
      onObject?.(objectOf(part.$ref));
      return objectOf(part.$ref);
    }) as unknown[];
  }

  const decode = (json: string): unknown => unpack(json)[0];

  function get(owner: Config, name: string): unknown {
    const value = options.read(owner, name);
    missing = value === undefined ? name : undefined;
    access.noteRead(owner, name, value);
    if (isChartData(owner, name, value)) return packOnce(value);
    if (typeof value !== 'function' || callbackIds.has(value)) return pack(value);
    const method = access.methodOf(owner, name);
    // Scripts edit the legend's entries before they return them.
    const copyDepth = name === 'generateLabels' ? COPY_DEPTH : 0;
    return { $method: methods.push((...args) => pack(method(...args), copyDepth)) - 1 };
  }

  function reply(json: string): unknown {
    const mentioned: Config[] = [];
    const [verb, id, key, value] = unpack(json, (object) => mentioned.push(object));
    if (verb === 'call') return methods[Number(id)]?.(...(key as unknown[]));
    const [owner, name] = [objectOf(id), String(key)];
    if (verb === 'keys') return Object.keys(owner);
    if (PROTOTYPE_KEYS.includes(name)) return verb === 'get' ? [pack(undefined)] : false;
    if (verb === 'has') return name in owner;
    if (verb === 'get') return [get(owner, name), isSteady(owner, name)];
    if (access.mayChange(owner, name, mentioned)) return Reflect.set(owner, name, value);
    if (name in owner || options.isOptions(owner)) onRefusedChange(name);
    return false;
  }

  return {
    encode: (value) => JSON.stringify(pack(value)),
    decode,
    answer: (json) => JSON.stringify(reply(json) ?? null),
  };
}
