import { access } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import type { Page } from 'puppeteer-core';
import { messageOf } from '../../common/error-message.ts';
import { fileProblem, InputError } from '../input-error.ts';

export type Steps = (page: Page) => Promise<void> | void;

async function importFile(file: string): Promise<unknown> {
  const { href } = pathToFileURL(file);
  if (!/\.[cm]?ts$/i.test(file)) return import(/* @vite-ignore */ href);
  const { createJiti } = await import('jiti');
  return createJiti(href, { fsCache: false, interopDefault: false }).import(href);
}

export async function loadSteps(file: string): Promise<Steps> {
  await access(file).catch((error: unknown) => {
    throw new InputError(`cannot read the steps in ${file}: ${fileProblem(error)}`);
  });
  const module = (await importFile(file).catch((error: unknown) => {
    throw new InputError(`cannot load the steps in ${file}: ${messageOf(error)}`);
  })) as { default?: Steps | { default?: unknown } };
  // TypeScript that was compiled to CommonJS has its default export one level down.
  const steps = typeof module.default === 'function' ? module.default : module.default?.default;
  if (typeof steps !== 'function') throw new InputError(`${file} must have a default export: async (page) => { … }`);
  return steps as Steps;
}
