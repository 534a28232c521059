#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { version } from '../package.json';
import { batches } from './commands/batches.ts';
import { markup } from './commands/markup.ts';
import type { RecordFlags } from './commands/record.ts';
import { run } from './commands/run.ts';
import { tree } from './commands/tree.ts';
import { codeOf, InputError } from './errors.ts';
import { warn } from './output.ts';

const BAD_INPUT = 2;

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function seconds(text: string): number {
  if (!(Number(text) > 0 && Number(text) <= 86_400))
    throw new InvalidArgumentError('It must be a number of seconds, above 0.');
  return Number(text);
}

const program = new Command('renderscope')
  .description('Records what a Blazor app renders, and shows it.')
  .version(version)
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({ outputError: (text) => warn(text.replace(/^error: /, '')) });

const command = (name: string, description: string): Command =>
  program.command(name).description(description).option('--json', 'print JSON alone');

command('record', 'open a page in a headless browser and save its batches')
  .argument('<url>', 'the page of a running app')
  .requiredOption('--out <file>', 'where to save the recording')
  .option('--steps <module>', 'a module whose default export is async (page) => {…}, given a Puppeteer page')
  .option('--quiet <ms>', 'how long nothing must render or load before the recording ends', wholeNumber, 1000)
  .option('--timeout <seconds>', 'the limit on each of loading, starting and settling', seconds, 30)
  .option('--insecure', 'accept a certificate that is not trusted, such as the development one')
  // Puppeteer is slow to load, and only this command needs it.
  .action(async (url: string, flags: RecordFlags) => (await import('./commands/record.ts')).record(url, flags));

command('tree', 'print the component tree')
  .argument('<file>', 'a recording')
  .option('--at <n>', 'after batch n, and not the last one', wholeNumber)
  .action(tree);

command('batches', 'list the batches, or print the edits and frames of one')
  .argument('<file>', 'a recording')
  .argument('[n]', 'the number of a batch, from 1', wholeNumber)
  .action(batches);

command('markup', 'print the HTML that replaying the edits gives')
  .argument('<file>', 'a recording')
  .option('--at <n>', 'after batch n, and not the last one', wholeNumber)
  .option('--component <id>', 'of this component alone')
  .action(markup);

program
  .command('run')
  .description('run a server app with the .NET part attached, and its project untouched')
  .usage('[options] -- <command...>')
  .argument('<command...>', 'such as: dotnet watch, dotnet run, dotnet App.dll')
  .option(
    '--enable',
    'switch it on outside the Development environment, where every visitor can then inspect their own circuit',
  )
  .passThroughOptions()
  .action(run);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) warn(error.message);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
}
