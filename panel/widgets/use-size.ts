import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

function useSize(element: RefObject<HTMLElement | null>, side: 'clientWidth' | 'clientHeight'): number {
  const [size, setSize] = useState(0);
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    setSize(target[side]);
    const observer = new ResizeObserver(() => setSize(target[side]));
    observer.observe(target);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

export const useWidth = (element: RefObject<HTMLElement | null>): number => useSize(element, 'clientWidth');
export const useHeight = (element: RefObject<HTMLElement | null>): number => useSize(element, 'clientHeight');
