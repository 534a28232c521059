import browser from 'webextension-polyfill';
import type { Connection } from '../protocol/connection.ts';

/** The windows that the top one may touch, which are those of its own origin. */
const REACHABLE_WINDOWS = `(() => {
  const all = [window];
  for (const each of all) for (let index = 0; index < each.length; index++) all.push(each[index]);
  return all.filter((each) => { try { return each.document; } catch {} });
})()`;

/** Firefox evaluates only in the top frame, and throws when it is asked for another. */
const canChooseFrame = (): boolean => !browser.runtime.getURL('').startsWith('moz-extension:');

/**
 * DevTools hands a node to an extension only as `$0` in an expression. `use` is the text of a function of the frame's
 * window. Nothing from the page goes into an expression but as JSON.
 */
function run(use: string, frameURL: string | undefined): void {
  const isFromTop = frameURL !== undefined && !canChooseFrame();
  const isThatFrame = `({ location }) => location.origin + location.pathname === ${JSON.stringify(frameURL)}`;
  const windows = isFromTop ? `${REACHABLE_WINDOWS}.filter(${isThatFrame})` : '[window]';
  const options = frameURL && !isFromTop ? { frameURL } : {};
  // eslint-disable-next-line no-restricted-syntax -- see above
  browser.devtools.inspectedWindow.eval(`${windows}.forEach(${use}), 0`, options).catch(() => undefined);
}

/** The link to the Elements panel, which only a page inside DevTools has. */
export const elementsLink = (): Connection['elements'] => ({
  follow(frameUrls) {
    const ask = (): void => {
      for (const url of [undefined, ...frameUrls()])
        run('(frame) => $0?.ownerDocument === frame.document && frame.__renderscope?.select($0)', url);
    };
    browser.devtools.panels.elements.onSelectionChanged.addListener(ask);
    return ask;
  },
  show: ({ renderer, serial, place }, frameUrl) =>
    run(`(frame) => inspect(frame.__renderscope.elementAt(...${JSON.stringify([renderer, serial, place])}))`, frameUrl),
});
