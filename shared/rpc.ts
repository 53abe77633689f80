import { Failure, type Problem, toProblem } from './errors.ts';

/**
 * Typed calls between contexts, over any transport that carries JSON.
 * One interface ties each message to its arguments and its reply.
 */
export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

export interface Call {
  method: string;
  args: unknown[];
}

export type Reply = { value: unknown } | { problem: Problem };

export function remote<Api>(send: (call: Call) => Promise<Reply>): Remote<Api> {
  const invoke = async (method: string, args: unknown[]): Promise<unknown> => {
    const reply = await send({ method, args });
    if ('problem' in reply) throw new Failure(reply.problem.error, reply.problem.detail);
    return reply.value;
  };
  return new Proxy({} as Remote<Api>, {
    // Without the exception for `then`, awaiting the proxy itself would send a call.
    get: (_, method: string) =>
      method === 'then' ? undefined : (...args: unknown[]) => invoke(method, args),
  });
}

export async function answer(api: object, { method, args }: Call): Promise<Reply> {
  try {
    if (!Object.hasOwn(api, method)) throw new Error(`Unknown message: ${method}`);
    return { value: await Reflect.apply(Reflect.get(api, method), api, args) };
  } catch (cause) {
    return { problem: toProblem(cause) };
  }
}
