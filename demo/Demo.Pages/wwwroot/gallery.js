const subject = () => document.querySelector('#subject');

/** As page translators do. */
export function translate() {
  const texts = document.createTreeWalker(subject(), NodeFilter.SHOW_TEXT);
  const found = [];
  while (texts.nextNode()) if (texts.currentNode.data.trim()) found.push(texts.currentNode);
  for (const text of found) text.replaceWith(Object.assign(document.createElement('font'), { textContent: 'Ouvert' }));
}

/** As icon fonts that turn into pictures do. */
export const replaceIcon = () =>
  subject()?.replaceWith(Object.assign(document.createElement('b'), { textContent: '⚓' }));

export const dismiss = () => subject()?.remove();

export const hide = () => void subject()?.toggleAttribute('hidden', true);

export function draw() {
  subject()?.replaceChildren(document.createElement('canvas'));
  subject()?.setAttribute('title', 'Drawn by a script');
}

export const polish = (element) => element.toggleAttribute('data-polished', true);

export const polishAll = (elements) => elements.forEach(polish);

const LOG = 'Wind west, sea moderate. '.repeat(1600);

/** As reading a file does, it takes a moment. */
export const readLog = () => new Promise((resolve) => setTimeout(resolve, 200, LOG));

export const streamLog = () => new Blob([LOG]);
