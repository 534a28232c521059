import type { Gesture } from '../../protocol/trace.ts';
import { controlAt, describeControl, takesText } from './control-names.ts';

/** After a pause this long, more keys in the same field are a new spell of typing. */
const TYPING_PAUSE_MS = 5000;
/** A link's navigation can be held up, as by a `NavigationLock`. */
const LINK_MS = 10_000;

const POINTER_EVENTS = ['mousedown', 'touchstart', 'pointerup', 'mouseup', 'touchend', 'contextmenu', 'auxclick'];
const FOCUS_EVENTS = ['focus', 'focusin', 'blur', 'focusout'];
const TEXT_EVENTS = ['beforeinput', 'input', 'paste', 'cut', 'compositionstart', 'compositionupdate', 'compositionend'];
const DRAG_EVENTS = ['dragstart', 'dragenter', 'dragleave', 'drop', 'dragend'];
const OTHER_EVENTS = ['pointerdown', 'click', 'dblclick', 'keydown', 'keypress', 'keyup', 'change', 'submit'];
const EVENTS = [...POINTER_EVENTS, ...FOCUS_EVENTS, ...TEXT_EVENTS, ...DRAG_EVENTS, ...OTHER_EVENTS];

const MODIFIERS = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock|Dead|Process|Unidentified)$/;
/** In a field, all other keys are a part of typing. */
const COMMAND_KEYS = /^(Enter|Escape|Tab|ArrowUp|ArrowDown|F\d\d?)$/;

/** A gesture, and what is needed to tell whether a later event belongs to it. */
interface Begun {
  id: number;
  kind: Gesture['kind'];
  control: Element;
  source: Element;
  keyName?: string;
  /** It is worked out only if the app hears of the gesture, but before that can change the page. */
  described?: Pick<Gesture, 'control' | 'text'>;
  lastAt: number;
  /** Enter has ended this spell of typing, though the field's `change` is still to come. */
  isEntered?: boolean;
}

/** Undefined for a key that writes a character, or that edits a field's text. */
function keyNameOf(
  { key = '', ctrlKey, metaKey, altKey }: Partial<KeyboardEvent>,
  source: Element,
): string | undefined {
  if (takesText(source)) {
    const isNewLine = key === 'Enter' && !(source instanceof HTMLInputElement);
    return COMMAND_KEYS.test(key) && !isNewLine ? key : undefined;
  }
  const isNamed = /^[A-Z]\w{1,20}$/.test(key);
  if ((ctrlKey && !altKey) || metaKey) return `${metaKey ? 'Meta' : 'Ctrl'}+${isNamed ? key : key.toUpperCase()}`;
  if (key === ' ') return 'Space';
  return isNamed ? key : undefined;
}

/** Joins the browser's events into the things that the user did. It only listens. */
export class Gestures {
  private count = 0;
  /** The pointer that is down or has just come up, and the same for a key. */
  private press: Begun | undefined;
  private key: Begun | undefined;
  private typing: Begun | undefined;
  private lastClick: Begun | undefined;
  /** What the task that is running answers. It is a list, as one event can raise another. */
  private running: { event: Event; begun: Begun | undefined }[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly guard: (work: () => void) => void) {}

  start(): void {
    for (const name of EVENTS) addEventListener(name, this.listener, { capture: true, passive: true });
  }

  stop(): void {
    for (const name of EVENTS) removeEventListener(name, this.listener, true);
    this.press = undefined;
    this.key = undefined;
    this.typing = undefined;
    this.lastClick = undefined;
  }

  /** `address` is that of a navigation, which a click on a link to it explains. */
  now(address?: string): Gesture | undefined {
    const begun = this.dispatching() ?? (address === undefined ? undefined : this.clickOnLinkTo(address));
    if (!begun) return undefined;
    begun.described ??= describeControl(begun.control, begun.source);
    return { id: begun.id, kind: begun.kind, keyName: begun.keyName, ...begun.described };
  }

  private readonly listener = (event: Event): void =>
    this.guard(() => {
      const [source] = event.composedPath();
      if (!(event.target instanceof Element && source instanceof Element)) return;
      const begun = this.gestureOf(event, event.target, source);
      if (begun) begun.lastAt = performance.now();
      if (event.type === 'click') this.lastClick = begun;
      this.running.push({ event, begun });
      this.timer ??= setTimeout(() => {
        this.timer = undefined;
        this.running = [];
      });
    });

  private dispatching(): Begun | undefined {
    return this.running.findLast(({ event }) => event.eventPhase)?.begun;
  }

  /** An event's default action, such as a submit after a click, runs in its task once its listeners are done. */
  private causeOfDefault(...types: string[]): Begun | undefined {
    return this.dispatching() ?? this.running.findLast(({ event }) => types.includes(event.type))?.begun;
  }

  private clickOnLinkTo(address: string): Begun | undefined {
    const { lastClick } = this;
    if (!lastClick || performance.now() - lastClick.lastAt > LINK_MS) return undefined;
    const isToAddress = lastClick.control.closest('a')?.href === address;
    if (isToAddress) this.lastClick = undefined;
    return isToAddress ? lastClick : undefined;
  }

  private begin(kind: Gesture['kind'], target: Element, source: Element, keyName?: string): Begun {
    return { id: ++this.count, kind, control: controlAt(target), source, keyName, lastAt: 0 };
  }

  private gestureOf(event: Event, target: Element, source: Element): Begun | undefined {
    const { type } = event;
    if (type === 'pointerdown') {
      this.press = this.begin('click', target, source);
      return this.press;
    }
    if (type === 'click') return this.ofClick(event as MouseEvent, target, source);
    if (type === 'keydown') return this.ofKey(event as KeyboardEvent, target, source);
    if (type === 'keypress' || type === 'keyup') return this.key;
    if (type === 'submit') return this.causeOfDefault('click', 'keypress') ?? this.begin('submit', target, source);
    if (FOCUS_EVENTS.includes(type)) return this.ofFocus(type, source);
    if (type === 'change' || TEXT_EVENTS.includes(type)) return this.ofEntry(type, target, source);
    if (type === 'dragstart' && this.press) this.press.kind = 'drag';
    return this.press;
  }

  /** A click with no count of presses comes from a key, from a label or from a script. */
  private ofClick({ detail }: MouseEvent, target: Element, source: Element): Begun {
    const isOfLabel = this.lastClick?.control === target && this.running.at(-1)?.begun === this.lastClick;
    const repeats = this.running.at(-1)?.event.target === target;
    const known = detail ? this.press : this.causeOfDefault('keydown', 'keypress', 'keyup');
    return known ?? (isOfLabel && !repeats ? this.lastClick : undefined) ?? this.begin('click', target, source);
  }

  private ofKey(event: KeyboardEvent, target: Element, source: Element): Begun | undefined {
    if (MODIFIERS.test(event.key)) return takesText(source) ? this.typingIn(target, source) : undefined;
    const keyName = keyNameOf(event, source);
    const isHeld = event.repeat && this.key?.keyName === keyName;
    if (keyName === 'Enter' && this.typing) this.typing.isEntered = true;
    if (!keyName) this.key = this.typingIn(target, source);
    else if (!isHeld) this.key = this.begin('key', target, source, keyName);
    return this.key;
  }

  /** Leaving a field is the end of the typing in it. */
  private ofFocus(type: string, source: Element): Begun | undefined {
    const { typing } = this;
    if (typing?.source === source && (type === 'blur' || type === 'focusout')) return typing;
    if (type === 'focus') this.typing = undefined;
    return this.causeOfDefault('mousedown', 'keydown', 'click');
  }

  private ofEntry(type: string, target: Element, source: Element): Begun | undefined {
    if (takesText(source))
      return type === 'change' && this.typing?.source === source ? this.typing : this.typingIn(target, source);
    const cause = this.causeOfDefault('click', 'keydown', 'keypress', 'input');
    if (cause) return cause;
    // A list's pick comes long after the click that opened it, and a slider moves while the pointer is down.
    if (this.press?.source !== source) this.press = this.begin('choice', target, source);
    this.press.kind = 'choice';
    return this.press;
  }

  /** The click that gave a field the focus is the beginning of the typing in it. */
  private typingIn(target: Element, source: Element): Begun {
    const { typing, press } = this;
    if (typing?.source === source && !typing.isEntered && performance.now() - typing.lastAt < TYPING_PAUSE_MS)
      return typing;
    const isAfterClick = press?.kind === 'click' && press.id === this.count && press.control === controlAt(target);
    this.typing = isAfterClick
      ? Object.assign(press, { kind: 'typing' as const, source })
      : this.begin('typing', target, source);
    return this.typing;
  }
}
