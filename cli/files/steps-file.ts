import { access } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import type { Page } from 'puppeteer-core';
import { messageOf } from '../../common/error-message.ts';
import { fileProblem, InputError } from '../input-error.ts';

export type Steps = (page: Page) => Promise<void> | void;

export async function loadSteps(file: string): Promise<Steps> {
  await access(file).catch((error: unknown) => {
    throw new InputError(`cannot read the steps in ${file}: ${fileProblem(error)}`);
  });
  const module = (await import(/* @vite-ignore */ pathToFileURL(file).href).catch((error: unknown) => {
    throw new InputError(`cannot load the steps in ${file}: ${messageOf(error)}`);
  })) as { default?: unknown };
  if (typeof module.default !== 'function')
    throw new InputError(`${file} must have a default export: async (page) => { … }`);
  return module.default as Steps;
}
