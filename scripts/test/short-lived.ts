/**
 * For the compilers and servers of a test run, which live for seconds on a busy machine. By default .NET spends as much
 * on optimising them, and on threads that spin, as on their work. Benchmarks run without this.
 */
export const SHORT_LIVED_DOTNET = {
  DOTNET_TieredPGO: '0',
  DOTNET_TC_CallCountThreshold: '2000',
  DOTNET_ThreadPool_UnfairSemaphoreSpinLimit: '0',
  DOTNET_gcServer: '0',
  DOTNET_EnableWriteXorExecute: '0',
};
