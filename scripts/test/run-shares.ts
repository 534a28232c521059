import path from 'node:path';
import { createVitest, type TestCase, type TestSpecification } from 'vitest/node';
import { InputError } from '../../cli/input-error.ts';
import { inRoot } from '../paths.ts';
import { prepare, type OtherWork } from './prepare.ts';
import { SHORT_LIVED_DOTNET } from './short-lived.ts';
import type { Share } from './tiers.ts';

export const fromRoot = (file: string): string => path.relative(inRoot(), file).replaceAll(path.sep, '/');

/** All the files of unit tests and of browser tests. */
export async function testFiles(): Promise<string[]> {
  const vitest = await createVitest('test', { watch: false });
  const specifications = await vitest.globTestSpecifications();
  await vitest.close();
  return specifications.map(({ moduleId }) => fromRoot(moduleId));
}

function narrowed({ project, moduleId }: TestSpecification, shares: readonly Share[]): TestSpecification[] {
  const share = shares.find(({ file }) => file === fromRoot(moduleId));
  return share ? [project.createSpecification(moduleId, { testNamePattern: share.names })] : [];
}

/** Builds what these tests need, runs them, and gives those that ran. Vitest's command has one pattern for all files. */
export async function runShares(shares: readonly Share[], otherWork?: OtherWork): Promise<TestCase[]> {
  const needs = new Map(shares.flatMap((share) => [...share.needs]));
  Object.assign(process.env, SHORT_LIVED_DOTNET, { RENDERSCOPE_APPS: [...needs.keys()].join(' ') });
  await prepare(needs.values(), otherWork);

  // The build has set this for itself.
  process.env.NODE_ENV = 'test';
  const vitest = await createVitest('test', { watch: false, allowOnly: false });
  try {
    await vitest.standalone();
    const specifications = (await vitest.globTestSpecifications()).flatMap((each) => narrowed(each, shares));
    const { testModules, unhandledErrors } = await vitest.runTestSpecifications(specifications);
    const isWhole = testModules.length === shares.length;
    if (!isWhole || unhandledErrors.length || !testModules.every((each) => each.ok()))
      throw new InputError('The tests failed.');
    return testModules.flatMap(({ children }) => [...children.allTests('passed')]);
  } finally {
    await vitest.close();
  }
}
