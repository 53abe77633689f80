import type { Tool } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';

/** Without what some clients refuse: a named dialect, `propertyNames`, an array with no `items`. */
export function jsonSchemaOf(Input: z.ZodObject): Tool['inputSchema'] {
  const { $schema: _, ...schema } = z.toJSONSchema(Input, {
    io: 'input',
    unrepresentable: 'any',
    override({ jsonSchema: part }) {
      if (part.type === 'array') part.items ??= {};
      delete part.propertyNames;
      if (part.maximum === Number.MAX_SAFE_INTEGER) delete part.maximum;
      if (part.minimum === Number.MIN_SAFE_INTEGER) delete part.minimum;
    },
  });
  return schema as Tool['inputSchema'];
}

/** An assistant can mend its call at once, so a field that would do nothing is refused. */
export function readArguments<Input extends z.ZodObject>(
  Input: Input,
  given: object,
): z.output<Input> {
  const parsed = Input.safeParse(given);
  const faults = parsed.success
    ? droppedFields(given, parsed.data).map((path) => `${path}: there is no such field.`)
    : parsed.error.issues.map(
        ({ path, message }) => `${path.length > 0 ? `${path.join('.')}: ` : ''}${message}.`,
      );
  if (parsed.success && faults.length === 0) return parsed.data;
  throw new Failure('BAD_REQUEST', faults.join(' '));
}

/** The schemas that the routes share are not strict at every depth. */
function droppedFields(given: unknown, kept: unknown): string[] {
  if (given === kept || !isObject(given) || !isObject(kept)) return [];
  return Object.entries(given).flatMap(([name, value]) =>
    name in kept ? droppedFields(value, kept[name]).map((path) => `${name}.${path}`) : name,
  );
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
