import type { Batch } from '../../protocol/batch.ts';
import type { MessageOf } from '../../protocol/messages.ts';
import type { PageCommand, Place } from '../../protocol/page-commands.ts';
import type { SessionContext } from '../session/session-context.ts';
import { elementOnPath, pathOf } from '../static/dom-path.ts';
import { locateNearest, nodeAt } from './locate.ts';
import { visibleNodes } from './logical-nodes.ts';
import { Overlay, type HostedRoot } from './overlay.ts';
import { startPicking } from './picker.ts';

type CommandOf<Kind> = Extract<PageCommand, { kind: Kind }>;
/** By component id. */
type RootNodes = Map<number, Node>;
/** A reader's places hold for a renderer as it was after one batch. */
type RendererAtBatch = { renderer: number; serial: number };

const SHIFTING_EDITS = new Set(['PrependFrame', 'RemoveFrame', 'PermutationListEntry']);
const MOST_REMEMBERED = 20_000;
const MOST_LOGGED_ELEMENTS = 10;

function logToConsole({ label, value, place }: CommandOf<'log'>, roots: RootNodes | undefined): void {
  const node = roots && place && nodeAt(roots, place);
  const elements = node ? visibleNodes(node).filter((each) => each instanceof Element) : [];
  console.log('%s', label, value, ...elements.slice(0, MOST_LOGGED_ELEMENTS));
}

/** Shows on the page what the panel points at, and tells the panel what the user points at. */
export class PageTools {
  private readonly overlay = new Overlay();
  /** By renderer: the last batch that was sent, and the last that shifted any node. */
  private readonly serials = new Map<number, { sent: number; shifted: number }>();
  /** A component keeps its node for life, so this serves when an app shifts nodes faster than the panel can follow. */
  private readonly flashed = new Map<string, WeakRef<Node>>();
  private stopPicking: (() => void) | undefined;

  constructor(private readonly session: SessionContext) {}

  noteBatch(renderer: number, { serial, renders }: Batch): void {
    const hasShifted = renders.some(({ edits }) => edits.some(({ type }) => SHIFTING_EDITS.has(type)));
    const shifted = hasShifted ? serial : this.serials.get(renderer)?.shifted;
    this.serials.set(renderer, { sent: serial, shifted: shifted ?? serial - 1 });
  }

  stop(): void {
    this.overlay.showModes(undefined);
    this.setPicking(false);
    this.serials.clear();
    this.flashed.clear();
  }

  receive(command: Exclude<PageCommand, { kind: 'break' }>): void {
    if (command.kind === 'pick') return this.setPicking(command.isOn);
    if (command.kind === 'modes') return this.overlay.showModes(command.isOn ? () => this.hostedRoots() : undefined);
    if (command.kind === 'outline-static')
      return this.overlay.outline(
        command.paths.flatMap((path) => elementOnPath(path) ?? []),
        command.label,
      );
    const roots = this.rootsFor(command);
    if (command.kind === 'outline') this.outline(command, roots);
    else if (command.kind === 'log') logToConsole(command, roots);
    else this.flash(command, roots);
  }

  /** For DevTools to show in its Elements panel. */
  elementAt(target: RendererAtBatch, place: Place): Node | undefined {
    const roots = this.rootsFor(target);
    const node = roots && nodeAt(roots, place);
    const visible = node ? visibleNodes(node) : [];
    return visible.find((each) => each instanceof Element) ?? visible[0] ?? node;
  }

  point(how: MessageOf<'pointed'>['how'], node?: Node): void {
    const found = node && locateNearest(this.session.sources, node);
    const at = found && { renderer: found.source.info.id, serial: found.source.serial, place: found.place };
    const element = node instanceof Element ? node : node?.parentElement;
    // The panel names what is Blazor's. What is not has no place, so it is outlined here.
    if (how === 'hover' && !found) this.overlay.outline(element ? [element] : [], 'not interactive');
    const path = element && !found ? pathOf(element) : undefined;
    this.session.send({ kind: 'pointed', how, at, tag: element?.localName, path });
  }

  private hostedRoots(): HostedRoot[] {
    return this.session.sources.flatMap(({ info: { host }, roots, runsInPage }) =>
      [...roots.nodes().values()].map((node) => ({ node, host, runsInPage })),
    );
  }

  private outline({ places, label }: CommandOf<'outline'>, roots: RootNodes | undefined): void {
    if (!roots) return this.overlay.outline([], '');
    const nodes = places.flatMap((place) => nodeAt(roots, place) ?? []);
    this.overlay.outline(nodes, label);
  }

  private flash({ renderer, request, flashes }: CommandOf<'flash'>, roots: RootNodes | undefined): void {
    if (this.flashed.size > MOST_REMEMBERED) this.flashed.clear();
    let isStale = false;
    for (const { component, place, count, hasEdits } of flashes) {
      const key = `${renderer} ${component}`;
      const node = roots ? nodeAt(roots, place) : this.flashed.get(key)?.deref();
      if (node) {
        if (!this.flashed.has(key)) this.flashed.set(key, new WeakRef(node));
        this.overlay.flash(node, count, hasEdits);
      } else if (!roots) {
        isStale = true;
      }
    }
    this.session.send({ kind: 'answer', request, error: isStale ? 'the page has moved on' : undefined });
  }

  private setPicking(isOn: boolean): void {
    this.stopPicking?.();
    this.stopPicking = undefined;
    this.overlay.clear();
    if (!isOn) return;
    this.stopPicking = startPicking({
      hover: (node) => this.session.guard(() => this.point('hover', node)),
      done: (node) =>
        this.session.guard(() => {
          this.setPicking(false);
          this.point(node ? 'pick' : 'cancel', node);
        }),
    });
  }

  /** Undefined when nodes may have shifted since the reader's places were true. */
  private rootsFor({ renderer, serial }: RendererAtBatch): RootNodes | undefined {
    const source = this.session.sources.find(({ info }) => info.id === renderer);
    if (!source) return undefined;
    const last = this.serials.get(renderer);
    const isCurrent = source.serial === serial;
    const isUnshifted = last?.sent === source.serial && last.shifted <= serial;
    return isCurrent || isUnshifted ? source.roots.nodes() : undefined;
  }
}
