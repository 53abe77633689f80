#!/usr/bin/env node
import { Command } from 'commander';
import { VERSION } from '../built-files.ts';

const BAD_USAGE = 2;

/** A command loads only its own code, as all of it would take a second. */
const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  serve: async () => (await import('./serve.ts')).addServe,
  capture: async () => (await import('./capture.ts')).addCapture,
  render: async () => (await import('./render.ts')).addRender,
  publish: async () => (await import('./publish.ts')).addPublish,
  links: async () => (await import('./links.ts')).addLinks,
  keys: async () => (await import('./keys.ts')).addKeys,
  check: async () => (await import('./check.ts')).addCheck,
  mcp: async () => (await import('./mcp.ts')).addMcp,
  worker: async () => (await import('./worker.ts')).addWorker,
  backup: async () => (await import('./store.ts')).addStoreCommands,
};

const program = new Command('chartferry')
  .description('Any chart on any page, out to wherever people read it.')
  .version(VERSION)
  .showHelpAfterError('Add --help for the options.')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : BAD_USAGE))
  .addHelpText('after', '\nExit codes: 0 done, 1 failed in whole or part, 2 bad usage.');

const all = Object.entries(COMMANDS);
const named = all.filter(([name]) => name === process.argv[2]);
for (const [, load] of named.length > 0 ? named : all) (await load())(program);
await program.parseAsync();
