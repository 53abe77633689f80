import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { expect, onTestFinished } from 'vitest';
import { builtFile } from '../../server/built-files.ts';
import { scratchFolder } from './scratch.ts';

/** How a client starts the built command. */
export const mcpCommand = (environment = {}) => ({
  command: process.execPath,
  args: [builtFile('chartferry.js'), 'mcp'],
  cwd: scratchFolder(),
  env: { ...process.env, CHARTFERRY_DATA_DIR: scratchFolder(), ...environment },
});

/** The SDK's client on `chartferry mcp`, for the length of one test. */
export async function runAssistant(environment = {}) {
  const client = new Client({ name: 'test', version: '1' });
  const notProtocol = [];
  client.onerror = (error) => notProtocol.push(error);
  await client.connect(new StdioClientTransport(mcpCommand(environment)));
  onTestFinished(async () => {
    await client.close();
    expect(notProtocol).toEqual([]);
  });

  return {
    client,
    /** The fields of the answer's text, beside the whole `result` and the bytes of its `image`. */
    async call(name, input = {}) {
      const result = await client.callTool({ name, arguments: input });
      const image = result.content.find(({ type }) => type === 'image');
      const facts = JSON.parse(result.content.at(-1).text);
      expect(Boolean(result.isError)).toBe('error' in facts);
      return { ...facts, result, image: image && Buffer.from(image.data, 'base64') };
    },
  };
}

export const refusal = (error, words) => ({ error, detail: expect.stringContaining(words) });
