// A released path.
import type { LaunchOptions } from 'puppeteer-core';
import { launchWithExtension as launchFrom } from '../cli/devtools.ts';
import { EXTENSION } from './paths.ts';

export { openPanel, type OpenPanel } from '../cli/devtools.ts';

export const launchWithExtension = (options?: LaunchOptions): ReturnType<typeof launchFrom> =>
  launchFrom(EXTENSION, options);
