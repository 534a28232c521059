import type { Reporter, TestModule } from 'vitest/node';

/** For a test in which one failure proves a fault, as a leaked secret or a crash on bad input does. */
export const ONCE = { retry: 0 };

/** Lists the tests that passed only at their second try, each with the error of its first. */
export const retryReporter: Reporter = {
  onTestRunEnd(modules: readonly TestModule[]) {
    for (const test of modules.flatMap(({ children }) => [...children.allTests('passed')])) {
      if (!test.diagnostic()?.flaky) continue;
      console.warn(`\nPassed only at its second try: ${test.module.relativeModuleId} > ${test.fullName}`);
      for (const { stack, message, diff } of test.result().errors ?? []) console.warn(stack ?? message, diff ?? '');
    }
  },
};
