import type {
  CallToolResult,
  Tool as Listing,
  ToolAnnotations,
} from '@modelcontextprotocol/sdk/types.js';
import type { z } from 'zod';
import type { Services } from '../services.ts';
import { jsonSchemaOf, readArguments } from './arguments.ts';

export interface Context extends Services {
  /** Aborted when the client cancels the call, or goes. */
  signal: AbortSignal;
}

export interface Tool {
  listing: Listing;
  call(given: object, context: Context): Promise<CallToolResult>;
}

interface Definition<Input extends z.ZodObject> {
  name: string;
  title: string;
  description: string;
  annotations: Required<Omit<ToolAnnotations, 'title'>>;
  Input: Input;
  run(input: z.output<Input>, context: Context): Promise<CallToolResult>;
}

/** For a tool that looks at other systems, and changes nothing there or here. */
export const ONLY_READS = {
  readOnlyHint: true,
  destructiveHint: false,
  idempotentHint: true,
  openWorldHint: true,
};

export function defineTool<Input extends z.ZodObject>(definition: Definition<Input>): Tool {
  const { Input, run, ...listing } = definition;
  return {
    listing: { ...listing, inputSchema: jsonSchemaOf(Input) },
    call: async (given, context) => run(readArguments(Input, given), context),
  };
}

/** A client may show its model either form, so both hold all. */
export function answerOf(facts: object): CallToolResult {
  return {
    content: [{ type: 'text', text: JSON.stringify(facts) }],
    structuredContent: { ...facts },
  };
}
