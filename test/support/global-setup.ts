import type { TestProject } from 'vitest/node';
import { needsOf } from '../../scripts/test/needs.ts';
import { startApps } from './apps.ts';

declare module 'vitest' {
  interface ProvidedContext {
    urls: Record<string, string>;
  }
}

export default async function setUp(project: TestProject) {
  const { urls, close } = await startApps([...needsOf(project.vitest.state.getPaths()).keys()]);
  project.provide('urls', urls);
  return close;
}
