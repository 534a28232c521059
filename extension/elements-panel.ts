import browser from 'webextension-polyfill';
import type { Connection } from '../protocol/connection.ts';

/** DevTools hands a node to an extension only as `$0` in an expression. Nothing but numbers goes into these. */
function run(expression: string, frameURL: string | undefined): void {
  // eslint-disable-next-line no-restricted-syntax -- see above
  browser.devtools.inspectedWindow.eval(expression, frameURL ? { frameURL } : {}).catch(() => undefined);
}

/** The link to the Elements panel, which only a page inside DevTools has. */
export const elementsLink = (): Connection['elements'] => ({
  follow(frameUrls) {
    const ask = (): void => {
      for (const url of [undefined, ...frameUrls()])
        run('$0?.ownerDocument === document && window.__renderscope?.select($0), 0', url);
    };
    browser.devtools.panels.elements.onSelectionChanged.addListener(ask);
    return ask;
  },
  show: ({ renderer, serial, place }, frameUrl) =>
    run(`inspect(__renderscope.elementAt(...${JSON.stringify([renderer, serial, place])})), 0`, frameUrl),
});
