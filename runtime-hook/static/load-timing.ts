/** What the .NET part has put in the headers of this document's own response, and when those came. */
export function timingOfLoad(metric = 'renderscope'): { timing: PerformanceServerTiming; came: number } | undefined {
  const [entry] = performance.getEntriesByType('navigation') as Partial<PerformanceNavigationTiming>[];
  const timing = entry?.serverTiming?.find(({ name }) => name === metric);
  return timing && { timing, came: entry?.responseStart ?? 0 };
}
