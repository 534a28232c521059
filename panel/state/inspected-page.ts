import { signal } from '@preact/signals';
import { livePlaces, type Target } from '../../analysis/components/live-places.ts';
import { nearestShown, type IsShown } from '../../analysis/components/my-tree.ts';
import { frameIndexes } from '../../analysis/diff/pairing.ts';
import { shownFrames } from '../../analysis/frames/shown-frames.ts';
import { frameText } from '../../analysis/text/frame-text.ts';
import { unheardText } from '../../analysis/text/response-text.ts';
import type { HookMessage, MessageOf } from '../../protocol/messages.ts';
import { LIVE } from '../../recording/history.ts';
import { distinctNameOf, type Component, type Renderer } from '../../recording/model.ts';
import { atPlace } from '../../recording/places.ts';
import type { Feed } from './feed.ts';
import type { MyCode } from './my-code.ts';
import { staticElementsOf } from './static-places.ts';

type Pointed = MessageOf<'pointed'>;

const LONGEST_LABEL_PART = 30;

/** Names a renderer to the hook, with the last of its batches that the panel has. */
export const addressOf = ({ info, serial }: Renderer): { renderer: number; serial: number } => ({
  renderer: info.id,
  serial,
});

function labelOf({ component, output, frame }: Target): string {
  const shown = frame === undefined ? undefined : shownFrames(output)[frame];
  const key = component.info.key ? ` key ${component.info.key.slice(0, LONGEST_LABEL_PART)}` : '';
  const frameLabel = shown ? ` · ${frameText(shown, LONGEST_LABEL_PART)}` : '';
  return distinctNameOf(component) + key + frameLabel;
}

function targetAt(
  renderer: Renderer,
  place: NonNullable<Pointed['at']>['place'],
  isShown: IsShown,
): Target | undefined {
  const { component, node } = atPlace(renderer, place, LIVE) ?? {};
  if (!component) return undefined;
  const shown = nearestShown(component, isShown) ?? component;
  if (shown !== component) return { component: shown };
  const output = component.outputs.latest;
  return { component, output, frame: node && frameIndexes(output).get(node) };
}

/** Outlines on the page what the user points at in the panel, and finds in the recording what the user points at on the page. */
export class InspectedPage {
  readonly isPicking = signal(false);
  /** The element that was last picked, when it belongs to no component. */
  readonly staticPick = signal<{ tag: string | undefined; frame: number } | undefined>(undefined);
  /** What to say of the last click on a button in static markup. */
  readonly unheardClick = signal<string | undefined>(undefined);
  readonly showsModes = signal(false);

  private outlined: Target | undefined;
  /** It names a batch that a circuit has yet to report. */
  private earlyPointing: { frame: number; message: Pointed } | undefined;

  constructor(
    private readonly feed: Feed,
    private readonly myCode: MyCode,
    private readonly onPoint: (target: Target, how: 'pick' | 'select') => void,
  ) {}

  setPicking(isOn: boolean): void {
    this.isPicking.value = isOn;
    this.outlined = undefined;
    if (isOn) this.staticPick.value = undefined;
    this.feed.connection.send({ kind: 'pick', isOn });
  }

  toggleModes(): void {
    this.showsModes.value = !this.showsModes.value;
    this.feed.connection.send({ kind: 'modes', isOn: this.showsModes.value });
  }

  /** A new document knows nothing of it. */
  renewModes(): void {
    if (this.showsModes.value) this.feed.connection.send({ kind: 'modes', isOn: true });
  }

  /** What was said of static markup holds until the page changes. */
  noteMessage(message: HookMessage): void {
    const hasNavigated = message.kind === 'trace' && message.trace.origins.some(({ kind }) => kind === 'navigation');
    if (message.kind === 'unheard') this.unheardClick.value = unheardText(message);
    if (message.kind !== 'left' && !hasNavigated) return;
    this.staticPick.value = undefined;
    this.unheardClick.value = undefined;
  }

  outline(wanted: Target | undefined): void {
    const { connection, recording } = this.feed;
    const target = wanted && recording.allRenderers.includes(wanted.component.renderer) ? wanted : undefined;
    const last = this.outlined?.component.renderer;
    const next = target?.component.renderer;
    this.outlined = target;
    if (last && last.page !== next?.page)
      connection.send({ kind: 'outline', ...addressOf(last), places: [], label: '' }, last.page.frame);
    if (!target || !next) return;
    if (next.response) {
      const paths = staticElementsOf(recording, next.page)?.pathsOf(target) ?? [];
      const label = labelOf(target) + (paths.length ? '' : ' (no element of it is on the page)');
      return connection.send({ kind: 'outline-static', paths, label }, next.page.frame);
    }
    const places = livePlaces(recording, target);
    const note = places.length ? '' : ' (no longer on the page)';
    connection.send({ kind: 'outline', ...addressOf(next), places, label: labelOf(target) + note }, next.page.frame);
  }

  /** Selects a target's first element in DevTools' Elements panel. */
  showInElements(target: Target): void {
    const { renderer } = target.component;
    const [place] = livePlaces(this.feed.recording, target);
    if (!place) return;
    const frameUrl = renderer.page.frame ? renderer.page.url : undefined;
    this.feed.connection.elements?.show({ ...addressOf(renderer), place }, frameUrl);
  }

  log(component: Component, label: string, value: unknown, withNodes: boolean): void {
    const { renderer } = component;
    const [place] = withNodes ? livePlaces(this.feed.recording, { component }) : [];
    this.feed.connection.send({ kind: 'log', ...addressOf(renderer), label, value, place }, renderer.page.frame);
  }

  afterBatch(): void {
    const { earlyPointing } = this;
    this.earlyPointing = undefined;
    if (earlyPointing) this.receive(earlyPointing.frame, earlyPointing.message);
  }

  receive(frame: number, message: Pointed): void {
    const { how, at, tag, path } = message;
    // A page can send these unasked, and must not be able to move the selection by that.
    if (how !== 'select' && !this.isPicking.value) return;
    const renderer = at && this.feed.recording.pages.get(frame)?.renderers.get(at.renderer);
    const isEarly = at && renderer && !renderer.lostTrack && renderer.serial < at.serial;
    if (isEarly) {
      this.earlyPointing = { frame, message };
      return;
    }

    const target =
      at && renderer ? targetAt(renderer, at.place, this.myCode.isShown.value) : this.staticTargetAt(frame, path);
    if (how === 'hover') {
      if (target) this.outline(target);
      return;
    }
    if (how !== 'select') this.setPicking(false);
    if (how === 'pick' && !at && !target) this.staticPick.value = { tag, frame };
    if (target && how !== 'cancel') this.onPoint(target, how);
  }

  private staticTargetAt(frame: number, path: string | undefined): Target | undefined {
    const { recording } = this.feed;
    const page = recording.pages.get(frame);
    const target = page && path !== undefined ? staticElementsOf(recording, page)?.targetAt(path) : undefined;
    const shown = target && nearestShown(target.component, this.myCode.isShown.value);
    return shown && shown !== target.component ? { component: shown } : target;
  }
}
