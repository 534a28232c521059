import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

function useSize(element: RefObject<HTMLElement | null>, side: 'clientWidth' | 'clientHeight'): number {
  const [size, setSize] = useState(0);
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    setSize(target[side]);
    // A new layout inside the observer's own callback would resize other observed elements, which is an error.
    let frame = 0;
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => setSize(target[side]));
    });
    observer.observe(target);
    return () => {
      observer.disconnect();
      cancelAnimationFrame(frame);
    };
  }, [element]);
  return size;
}

export const useWidth = (element: RefObject<HTMLElement | null>): number => useSize(element, 'clientWidth');
export const useHeight = (element: RefObject<HTMLElement | null>): number => useSize(element, 'clientHeight');
