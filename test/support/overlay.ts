import type { Page } from 'puppeteer-core';

type Box = [left: number, top: number, right: number, bottom: number];

/** The box around all that the overlay has tinted, read from its pixels. */
export async function tinted(page: Page): Promise<number[] | undefined> {
  const box = await page.evaluate((): Box | undefined => {
    const canvas = document.querySelector<HTMLCanvasElement>('canvas[data-renderscope]');
    if (!canvas) return undefined;
    const { data, width } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    const found: Box = [Infinity, Infinity, 0, 0];
    // The tint is the only run of pixels with this opacity. Lines and labels are solid, and their edges are thin.
    for (let at = 3; at < data.length; at += 4) {
      if (data[at] !== 56 || data[at + 4] !== 56 || data[at + width * 4] !== 56) continue;
      const x = (at >> 2) % width;
      const y = Math.floor((at >> 2) / width);
      found.splice(
        0,
        4,
        Math.min(found[0], x),
        Math.min(found[1], y),
        Math.max(found[2], x + 2),
        Math.max(found[3], y + 2),
      );
    }
    return found[2] ? found : undefined;
  });
  return box;
}

/** The box around some elements. */
export const boxAround = (page: Page, selector: string): Promise<number[]> =>
  page.$$eval(selector, (all) => {
    const boxes = all.map((each) => each.getBoundingClientRect());
    return [
      Math.min(...boxes.map(({ left }) => left)),
      Math.min(...boxes.map(({ top }) => top)),
      Math.max(...boxes.map(({ right }) => right)),
      Math.max(...boxes.map(({ bottom }) => bottom)),
    ];
  });

export const isNear = (a: number[] | undefined, b: number[]) =>
  !!a?.every((edge, index) => Math.abs(edge - b[index]!) <= 2.5);

/** Notes each label and outline that the overlay draws from now on. */
export const watchDrawing = (page: Page) =>
  page.evaluate(() => {
    const drawn = new Set<string>();
    Object.assign(window, { drawn });
    const { prototype } = CanvasRenderingContext2D;
    const { fillText } = prototype;
    prototype.fillText = function (text, ...rest) {
      drawn.add(`${text} ${this.strokeStyle}`);
      fillText.call(this, text, ...rest);
    };
  });

export const drawn = (page: Page) => page.evaluate('[...drawn]') as Promise<string[]>;
