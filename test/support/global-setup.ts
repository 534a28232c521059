import type { TestProject } from 'vitest/node';
import { needsOf } from '../../scripts/test/needs.ts';
import { startApps } from './apps.ts';

declare module 'vitest' {
  interface ProvidedContext {
    urls: Record<string, string>;
  }
}

export default async function setUp(project: TestProject) {
  // A run of only some of each file's tests says which apps those need.
  const apps = process.env.RENDERSCOPE_APPS?.split(' ') ?? [...needsOf(project.vitest.state.getPaths()).keys()];
  const { urls, close } = await startApps(apps);
  project.provide('urls', urls);
  return close;
}
