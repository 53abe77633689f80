import { z } from 'zod';
import { answerOf, defineTool, ONLY_READS } from '../tool.ts';

export const describeSetup = defineTool({
  name: 'describe_setup',
  title: 'Show what can be reached',
  description:
    'Lists the origins that may be opened or fetched, the databases that a figure may query, and the kinds of destination, each with whether it is set up and an example of its address.',
  annotations: { ...ONLY_READS, openWorldHint: false },
  Input: z.strictObject({}),

  async run(_, { origins, signIns, databases, destinations }) {
    const signedIn = (await signIns.list()).map(({ origin }) => origin);
    const where = origins.isFixed ? '' : "under Settings, Sources on the bridge's page, or ";
    return answerOf({
      origins: (await origins.list()).map((origin) => ({
        origin,
        hasSignIn: signedIn.includes(origin),
      })),
      toAllowAnother: `The user adds it ${where}to CHARTFERRY_REFRESH_ORIGINS in this MCP server's environment, which needs a restart.`,
      databases: (await databases.list()).map(({ name }) => name),
      destinations: await destinations.kinds(),
    });
  },
});
