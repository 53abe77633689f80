/**
 * Runs in the sandbox, as the other end of `exchange.ts`. The chart's objects stay outside: a script
 * holds stand-ins, which ask for each field as it is read.
 */
export const EXCHANGE_PRELUDE = `
const { exported, imported } = (() => {
  const SPECIAL = { NaN: NaN, Infinity: Infinity, '-Infinity': -Infinity, undefined: undefined };
  const [callbacks, standIns, copies, idOf, dates] = [[], [], [], new Map(), new Map()];

  function replacer(key, part) {
    if (typeof part === 'function') return { $callback: callbacks.push(part) - 1, name: isNaN(key) ? key : part.name };
    // A date leaves as text, and is a date again when it comes back.
    if (typeof part === 'string' && this[key] instanceof Date) dates.set(part, this[key]);
    return idOf.has(part) ? { $ref: idOf.get(part) } : part;
  }
  const exported = (value) => JSON.stringify([value].filter((part) => part !== undefined), replacer);
  const ask = (...question) => imported(JSON.parse(askChart(JSON.stringify(question, replacer))));

  const known = [];
  function read(id, name) {
    if (known[id] && Object.hasOwn(known[id], name)) return known[id][name];
    const [value, isSteady] = imported(JSON.parse(askChart('["get",' + id + ',' + JSON.stringify(name) + ']')));
    if (isSteady) (known[id] ??= {})[name] = value;
    return value;
  }

  // A stand-in's target has the language's own methods, and what a script notes on it.
  const isLocal = (target, name) => typeof name === 'symbol' || name === 'toJSON' || (name !== 'length' && name in target);
  const handler = {
    get: (target, name) => isLocal(target, name) ? target[name] : read(idOf.get(target), name),
    has: (target, name) => isLocal(target, name) ? name in target : ask('has', idOf.get(target), name),
    set: (target, name, value) =>
      (!isLocal(target, name) && ask('set', idOf.get(target), name, value)) || Reflect.set(target, name, value),
    ownKeys: (target) => [...new Set([...ask('keys', idOf.get(target)), ...Reflect.ownKeys(target)])],
    getOwnPropertyDescriptor: (target, name) => Reflect.getOwnPropertyDescriptor(target, name) ??
      (!isLocal(target, name) && handler.has(target, name) ? { enumerable: true, configurable: true, writable: true } : undefined),
  };
  function standIn(id, target) {
    const proxy = new Proxy(target, handler);
    idOf.set(target, id).set(proxy, id);
    return proxy;
  }

  function imported(part) {
    if (typeof part !== 'object' || part === null) return dates.get(part) ?? part;
    if (Array.isArray(part)) return part.map(imported);
    if ('known' in part) {
      for (const name in part.known) part.known[name] = imported(part.known[name]);
      known[part.$ref] = part.known;
    }
    if ('$ref' in part) return standIns[part.$ref] ??= standIn(part.$ref, part.isList ? [] : {});
    if ('$copy' in part) return copies[part.$copy] ??= imported(part.items);
    if ('$fields' in part) return Object.fromEntries(part.$fields.map(([name, value]) => [name, imported(value)]));
    if ('$special' in part) return SPECIAL[part.$special];
    if ('$callback' in part) return callbacks[part.$callback];
    return (...args) => ask('call', part.$method, args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1));
  }

  globalThis.invoke = (json) => {
    const [callback, self, ...args] = imported(JSON.parse(json));
    return exported(callback.apply(self, args));
  };
  return { exported, imported };
})();`;
