import type { Batch } from '../../protocol/batch.ts';
import type { MessageOf } from '../../protocol/messages.ts';
import type { PageCommand, Place } from '../../protocol/page-commands.ts';
import type { SessionContext } from '../session/session-context.ts';
import { locateNearest, nodeAt } from './locate.ts';
import { visibleNodes } from './logical-nodes.ts';
import { Overlay } from './overlay.ts';
import { startPicking } from './picker.ts';

type RendererAtBatch = { renderer: number; serial: number };

const SHIFTING_EDITS = new Set(['PrependFrame', 'RemoveFrame', 'PermutationListEntry']);
const MOST_REMEMBERED = 20_000;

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
    this.serials.set(renderer, {
      sent: serial,
      shifted: hasShifted ? serial : (this.serials.get(renderer)?.shifted ?? serial - 1),
    });
  }

  stop(): void {
    this.setPicking(false);
    this.serials.clear();
    this.flashed.clear();
  }

  receive(command: Exclude<PageCommand, { kind: 'break' }>): void {
    if (command.kind === 'pick') return this.setPicking(command.isOn);
    const roots = this.rootsFor(command);
    if (command.kind === 'outline') {
      this.overlay.outline(
        roots ? command.places.flatMap((place) => nodeAt(roots, place) ?? []) : [],
        roots ? command.label : '',
      );
    } else if (command.kind === 'log') {
      const node = roots && command.place && nodeAt(roots, command.place);
      console.log(
        '%s',
        command.label,
        command.value,
        ...(node
          ? visibleNodes(node)
              .filter((each) => each instanceof Element)
              .slice(0, 10)
          : []),
      );
    } else {
      if (this.flashed.size > MOST_REMEMBERED) this.flashed.clear();
      let isStale = false;
      for (const { component, place, count, hasEdits } of command.flashes) {
        const key = `${command.renderer} ${component}`;
        const node = roots ? nodeAt(roots, place) : this.flashed.get(key)?.deref();
        if (node && !this.flashed.has(key)) this.flashed.set(key, new WeakRef(node));
        if (node) this.overlay.flash(node, count, hasEdits);
        else isStale ||= !roots;
      }
      this.session.send({
        kind: 'answer',
        request: command.request,
        error: isStale ? 'the page has moved on' : undefined,
      });
    }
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
    this.session.send({ kind: 'pointed', how, at, tag: element?.localName });
  }

  private setPicking(isOn: boolean): void {
    this.stopPicking?.();
    this.overlay.clear();
    this.stopPicking = isOn
      ? startPicking({
          hover: (node) => this.session.guard(() => this.point('hover', node)),
          done: (node) =>
            this.session.guard(() => {
              this.setPicking(false);
              this.point(node ? 'pick' : 'cancel', node);
            }),
        })
      : undefined;
  }

  /** Undefined when nodes may have shifted since the reader's places were true. */
  private rootsFor({ renderer, serial }: RendererAtBatch): Map<number, Node> | undefined {
    const source = this.session.sources.find(({ info }) => info.id === renderer);
    const known = this.serials.get(renderer);
    const holds = source?.serial === serial || (known && known.sent === source?.serial && known.shifted <= serial);
    return holds ? source?.roots.nodes() : undefined;
  }
}
