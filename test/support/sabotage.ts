import type { Page } from 'puppeteer-core';

// Ways to make a real app awkward for the hook, through the runtime API that only the hook reads.

const wrapRuntime = (page: Page, members: string) =>
  page.evaluateOnNewDocument(`(() => {
    let real;
    const wrapper = (id) => ({ ...real(id), ${members} });
    Object.defineProperty(window, 'getDotnetRuntime', {
      set: (value) => (real = value),
      get: () => real && Object.assign(wrapper, real),
    });
  })()`);

const wrapHeap = (page: Page, body: string) =>
  wrapRuntime(page, `localHeapViewU8() { const bytes = real(id).localHeapViewU8(); ${body}; return bytes; }`);

/** Renames a field of Blazor's in the loaded assembly, as a future release might. The app does not mind. */
export const renameInHeap = (page: Page, name = '_componentStateById') =>
  wrapHeap(
    page,
    `if (!window.hasRenamed) {
      window.hasRenamed = true;
      const name = new TextEncoder().encode(${JSON.stringify(`${name}\0`)});
      for (let at = bytes.indexOf(name[0]); at >= 0; at = bytes.indexOf(name[0], at + 1)) {
        if (bytes[at + 1] === name[1] && name.every((byte, index) => bytes[at + index] === byte)) bytes[at + 1] = 88;
      }
    }`,
  );

/** Counts the hook's visits in `heapVisits`, and makes them throw while `breakHeap` is set. */
export const watchHeap = (page: Page) =>
  wrapHeap(
    page,
    `window.heapVisits = (window.heapVisits ?? 0) + 1; if (window.breakHeap) throw new Error('the heap is on fire')`,
  );

/** Takes away what releases before .NET 8 lack. */
export const hideHeap = (page: Page) => wrapRuntime(page, 'localHeapViewU8: undefined');
