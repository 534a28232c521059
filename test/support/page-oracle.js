// Runs in the page. After every batch it notes the markup that Blazor has made, read from the DOM alone.
// Scripts such as MudBlazor's also change the DOM. What they do between batches is undone in the notes.
(() => {
  const foreignNodes = new WeakSet();
  /** Element to attribute name to the value that Blazor left there. */
  const blazorAttributes = new WeakMap();
  /** Blazor sets `value` and `checked` as properties, which the user's typing then changes. */
  const blazorProperties = new WeakMap();
  const entryOf = (map, element) => map.get(element) ?? map.set(element, new Map()).get(element);
  let isApplying = false;
  window.markupAfterBatch = [];

  function noteForeign(records) {
    for (const { type, target, attributeName, oldValue, addedNodes } of records) {
      for (const node of addedNodes) foreignNodes.add(node);
      if (type !== 'attributes') continue;
      const known = entryOf(blazorAttributes, target);
      if (!known.has(attributeName)) known.set(attributeName, oldValue);
    }
  }
  const observer = new MutationObserver(noteForeign);

  for (const [type, name] of [
    [HTMLInputElement, 'value'],
    [HTMLInputElement, 'checked'],
    [HTMLSelectElement, 'value'],
    [HTMLTextAreaElement, 'value'],
  ]) {
    const original = Object.getOwnPropertyDescriptor(type.prototype, name);
    Object.defineProperty(type.prototype, name, {
      ...original,
      set(value) {
        const asAttribute = value ? '' : null;
        if (isApplying) entryOf(blazorProperties, this).set(name, typeof value === 'boolean' ? asAttribute : value);
        original.set.call(this, value);
      },
    });
  }

  const escape = (text) => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
  const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

  function html(node) {
    if (foreignNodes.has(node) || node instanceof Comment) return '';
    if (node instanceof Text) return /^(style|script)$/.test(node.parentNode.localName) ? node.data : escape(node.data);
    const attributes = new Map([
      ...[...node.attributes].map(({ name, value }) => [name, value]),
      ...entryOf(blazorAttributes, node),
      ...entryOf(blazorProperties, node),
    ]);
    const shown = [...attributes].filter(([name, value]) => value !== null && !name.startsWith('_bl_'));
    const tag = `<${node.localName}${shown.map(([name, value]) => ` ${name}="${escape(value)}"`).join('')}>`;
    return VOID.test(node.localName) ? tag : `${tag}${inside(node)}</${node.localName}>`;
  }
  const inside = (node) => [...node.childNodes].map(html).join('');

  const watch =
    (apply) =>
    (...args) => {
      window.beforeBatch?.(...args);
      const app = document.querySelector('#app');
      noteForeign(observer.takeRecords());
      observer.observe(app, { subtree: true, childList: true, attributes: true, attributeOldValue: true });
      isApplying = true;
      try {
        apply(...args);
      } finally {
        isApplying = false;
        for (const { target, attributeName } of observer.takeRecords())
          blazorAttributes.get(target)?.delete(attributeName);
        window.markupAfterBatch.push(inside(app));
      }
    };

  // On a circuit, each hub message is handed to Blazor by itself, so that the page can be read after every batch.
  let lastBatchId = 1;
  const onmessage = Object.getOwnPropertyDescriptor(WebSocket.prototype, 'onmessage');
  Object.defineProperty(WebSocket.prototype, 'onmessage', {
    set(handle) {
      let hasShaken = false;
      onmessage.set.call(this, ({ data }) => {
        if (typeof data === 'string') return handle({ data });
        const bytes = new Uint8Array(data);
        let at = hasShaken ? 0 : bytes.indexOf(0x1e) + 1;
        if (!hasShaken) handle({ data: data.slice(0, at) });
        hasShaken = true;
        while (at < bytes.length) {
          const start = at;
          let length = 0;
          for (let shift = 0, more = true; more; shift += 7) {
            length |= (bytes[at] & 127) << shift;
            more = bytes[at++] > 127;
          }
          const id = /JS\.RenderBatch\x92(\xcd..|\xcc.|.)/s.exec(
            String.fromCharCode(...bytes.subarray(at, at + 24)),
          )?.[1];
          const batchId = id && [...(id.slice(1) || id)].reduce((sum, char) => sum * 256 + char.charCodeAt(0), 0);
          const isNext = batchId === lastBatchId + 1;
          if (isNext) lastBatchId = batchId;
          at += length;
          (isNext ? watch(handle) : handle)({ data: data.slice(start, at) });
        }
      });
    },
  });

  function intercept(owner, key, change) {
    const set = (value) =>
      Object.defineProperty(owner, key, { value: change(value), writable: true, configurable: true, enumerable: true });
    Object.defineProperty(owner, key, { configurable: true, set });
  }
  intercept(window, 'Blazor', (blazor) => {
    // The hook's own accessor is on the property by now, and must stay in front of this one.
    const hooks = Object.getOwnPropertyDescriptor(blazor._internal, 'renderBatch');
    Object.defineProperty(blazor._internal, 'renderBatch', {
      configurable: true,
      set(apply) {
        hooks.set(watch(apply));
      },
    });
    return blazor;
  });
})();
