#!/usr/bin/env node
import { Command } from 'commander';
import { VERSION } from '../built-files.ts';
import { addCapture } from './capture.ts';
import { addCheck } from './check.ts';
import { addKeys } from './keys.ts';
import { addLinks } from './links.ts';
import { addMcp } from './mcp.ts';
import { addPublish } from './publish.ts';
import { addRender } from './render.ts';
import { addServe } from './serve.ts';
import { addStoreCommands } from './store.ts';
import { addWorker } from './worker.ts';

const BAD_USAGE = 2;

const program = new Command('chartferry')
  .description('Any chart on any page, out to wherever people read it.')
  .version(VERSION)
  .showHelpAfterError('Add --help for the options.')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : BAD_USAGE))
  .addHelpText('after', '\nExit codes: 0 done, 1 failed in whole or part, 2 bad usage.');

for (const add of [
  addServe,
  addCapture,
  addRender,
  addPublish,
  addLinks,
  addKeys,
  addCheck,
  addMcp,
  addWorker,
  addStoreCommands,
])
  add(program);
await program.parseAsync();
