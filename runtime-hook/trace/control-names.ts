// What a user would call the thing that they clicked or typed in. An id is never used, since libraries make them up.
import { shorten } from '../../common/quote.ts';
import type { Gesture } from '../../protocol/trace.ts';

const LONGEST_TEXT = 40;
const NODES_READ = 60;
const WRAPPERS_SEARCHED = 4;

const FIELDS = 'input:not([type=hidden]), textarea, select';
const WITH_ROLE = '[role]:not([role=presentation], [role=none], [role=img], [role=group])';
const CONTROLS = `button, a[href], summary, label, th, ${FIELDS}, [contenteditable], ${WITH_ROLE}`;
const BUTTON_TYPES = /^(button|submit|reset|image)$/;
const UNTYPED_TYPES = /^(button|submit|reset|image|checkbox|radio|range|color|file)$/;
/** Icon fonts draw a word as a picture. */
const UNREAD = 'script, style, svg, select, textarea, [aria-hidden=true], [hidden], [class*=material-], .rzi';

const ROLES: Record<string, string | undefined> = { a: 'link', summary: 'button', select: 'list', th: 'column' };

export function takesText(element: Element): boolean {
  if (element instanceof HTMLInputElement) return !UNTYPED_TYPES.test(element.type) && !element.readOnly;
  return element instanceof HTMLTextAreaElement || (element instanceof HTMLElement && element.isContentEditable);
}

/** The first words inside an element. It reads no layout, and only so many nodes. */
function wordsIn(element: Element | null | undefined): string {
  if (!element) return '';
  const skip = (node: Node): number =>
    node instanceof Element && node.matches(UNREAD) ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_ACCEPT;
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT, skip);
  const texts: string[] = [];
  for (let count = 0; count < NODES_READ && walker.nextNode(); count++)
    if (walker.currentNode instanceof Text) texts.push(walker.currentNode.data);
  return texts.join(' ').trim();
}

/** Libraries often leave a label untied, beside the only field of a wrapper. */
function labelBeside(field: Element): Element | undefined {
  let wrapper = field.parentElement;
  for (let depth = 0; wrapper && depth < WRAPPERS_SEARCHED; depth++) {
    if (wrapper.querySelectorAll(FIELDS).length > 1) return undefined;
    const label = wrapper.querySelector('label');
    if (label) return label;
    wrapper = wrapper.parentElement;
  }
  return undefined;
}

const attributeOf = (element: Element, name: string): string => element.getAttribute(name)?.trim() ?? '';

function ariaNameOf(element: Element): string {
  const labels = attributeOf(element, 'aria-labelledby').split(' ').filter(Boolean);
  return labels.map((id) => wordsIn(document.getElementById(id))).join(' ') || attributeOf(element, 'aria-label');
}

/** What a label has at its end: a colon, or the star of a required field. */
const LABEL_ENDING = /(?: ?[:*]){1,2}$/;

/** Never its value, which is what the user typed. */
function fieldNameOf(field: Element): string {
  const name = attributeOf(field, 'name');
  return (
    wordsIn((field as Partial<HTMLInputElement>).labels?.[0]) ||
    ariaNameOf(field) ||
    attributeOf(field, 'placeholder') ||
    attributeOf(field, 'title') ||
    wordsIn(labelBeside(field)) ||
    (/\d/.test(name) ? '' : name)
  );
}

function nameOf(control: Element): string {
  if (control instanceof HTMLInputElement && BUTTON_TYPES.test(control.type))
    return ariaNameOf(control) || control.value || control.alt;
  if (control.matches(FIELDS) || takesText(control)) return fieldNameOf(control).replace(LABEL_ENDING, '');
  const picture = control.querySelector('img[alt], [aria-label], [title]');
  return (
    wordsIn(control) ||
    ariaNameOf(control) ||
    attributeOf(control, 'title') ||
    (picture ? attributeOf(picture, 'alt') || ariaNameOf(picture) || attributeOf(picture, 'title') : '')
  );
}

function roleOf(control: Element): string {
  if (takesText(control)) return 'field';
  if (control instanceof HTMLInputElement) {
    if (BUTTON_TYPES.test(control.type)) return 'button';
    return /^(checkbox|radio)$/.test(control.type) ? control.type : 'field';
  }
  const role = attributeOf(control, 'role');
  return /^[a-z]{1,20}$/.test(role) ? role : (ROLES[control.localName] ?? control.localName);
}

/** A region has a role too, but is not what a click inside it was meant for. */
const isRegion = (element: Element): boolean =>
  /^(dialog|alertdialog|main|navigation|region|tabpanel|grid|table|form|toolbar|document|list|listbox|menu)$/.test(
    attributeOf(element, 'role'),
  );

/** The control that an event on this element is meant for. For a label or a field's frame, that is the field. */
export function controlAt(target: Element): Element {
  const found = target.closest(CONTROLS);
  if (found instanceof HTMLLabelElement) return found.control ?? found;
  if (found && !isRegion(found)) return found;
  const [field, another] = target.querySelectorAll(FIELDS);
  return field && !another && wordsIn(target).length <= LONGEST_TEXT ? field : target;
}

/** `source` is the element inside a web component's shadow, which has only its role to add. */
export function describeControl(control: Element, source: Element): Pick<Gesture, 'control' | 'text'> {
  const isPage = control === document.body || control === document.documentElement;
  if (isPage) return { control: 'page' };
  const inner = control.shadowRoot ? source : control;
  const text = (nameOf(control) || attributeOf(control, 'placeholder') || nameOf(inner)).replace(/\s+/g, ' ');
  return { control: roleOf(inner), text: text ? shorten(text, LONGEST_TEXT) : undefined };
}
