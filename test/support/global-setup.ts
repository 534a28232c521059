import type { TestProject } from 'vitest/node';
import { startApps } from './apps.ts';

declare module 'vitest' {
  interface ProvidedContext {
    urls: Record<string, string>;
  }
}

export default async function setUp(project: TestProject) {
  const { urls, close } = await startApps();
  project.provide('urls', urls);
  return close;
}
