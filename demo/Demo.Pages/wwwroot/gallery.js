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
