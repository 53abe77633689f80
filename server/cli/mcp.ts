import type { Command } from 'commander';
import { withServices } from '../services.ts';
import { loadSettings } from '../settings.ts';
import { onShutdown, report } from './output.ts';

const HELP = `
Your assistant's program starts this. It uses the bridge's settings and data folder (see
"serve --help"), and opens only the bridge's allowed origins. The bridge need not be running.`;

export function addMcp(program: Command): void {
  program
    .command('mcp')
    .description('let an assistant capture, read, draw and publish, over MCP on stdin and stdout')
    .addHelpText('after', HELP)
    .action(() =>
      report(false, async () => {
        const settings = loadSettings();
        const { serveOnStdio } = await import('../mcp/stdio.ts');
        await withServices(settings, (services) => serveOnStdio(services, onShutdown));
        // A request to a site that does not answer would keep the process alive.
        return process.exit();
      }),
    );
}
