import { boxesOf, enclosingBox, isInViewport } from './boxes.ts';

const COLOURS = { outline: '26, 115, 232', changed: '230, 145, 0', unchanged: '128, 134, 139' };
const MODE_COLOURS = { static: '95, 99, 104', server: '123, 31, 162', client: '0, 121, 107' };
const FADE_MS = 900;
const MOST_FLASHES = 1500;
const LABEL = { height: 18, padding: 5, font: '11px system-ui, sans-serif' };

interface Flashed {
  box: DOMRect;
  count: number;
  hasEdits: boolean;
  time: number;
}

interface Outlined {
  nodes: Node[];
  label: string;
}

export interface HostedRoot {
  node: Node;
  host: string;
  runsInPage: boolean;
}

function drawLabel(context: CanvasRenderingContext2D, text: string, x: number, y: number, colour: string): void {
  const width = context.measureText(text).width + 2 * LABEL.padding;
  const left = Math.max(0, Math.min(x, innerWidth - width));
  context.fillStyle = `rgb(${colour})`;
  context.fillRect(left, y, width, LABEL.height);
  context.fillStyle = colour === COLOURS.changed ? '#000' : '#fff';
  context.fillText(text, left + LABEL.padding, y + LABEL.height / 2 + 1);
}

function drawFlash(context: CanvasRenderingContext2D, { box, count, hasEdits, time }: Flashed, now: number): void {
  const colour = hasEdits ? COLOURS.changed : COLOURS.unchanged;
  context.globalAlpha = Math.min(1, 2 - (2 * (now - time)) / FADE_MS);
  context.setLineDash(hasEdits ? [] : [4, 3]);
  context.strokeStyle = `rgb(${colour})`;
  context.lineWidth = hasEdits ? 2 : 1.5;
  context.strokeRect(box.x, box.y, box.width, box.height);
  const hasRoomForLabel = box.width > 40 && box.height >= LABEL.height - 2;
  if (hasRoomForLabel) drawLabel(context, `×${count}`, box.x, Math.max(0, box.y), colour);
}

/** What a label adds when its outline cannot be seen. */
function unseenNote(nodes: Node[], box: DOMRect | undefined): string {
  if (!box) return nodes.length ? ' (shows nothing)' : '';
  if (box.top > innerHeight) return ' ↓';
  return box.bottom < 0 ? ' ↑' : '';
}

/** Above the box where there is room, else below a short one, else at the top of the viewport. */
function labelTop({ top, bottom }: DOMRect): number {
  if (top >= LABEL.height) return top - LABEL.height;
  return bottom < innerHeight / 2 ? Math.max(0, bottom) : 0;
}

function drawOutline(context: CanvasRenderingContext2D, { nodes, label }: Outlined): void {
  const boxes = nodes.flatMap(boxesOf);
  context.setLineDash([]);
  context.globalAlpha = 1;
  context.lineWidth = 1;
  context.strokeStyle = `rgb(${COLOURS.outline})`;
  context.fillStyle = `rgba(${COLOURS.outline}, 0.22)`;
  for (const { x, y, width, height } of boxes) {
    context.fillRect(x, y, width, height);
    context.strokeRect(x, y, width, height);
  }
  if (!label) return;
  const whole = enclosingBox(boxes);
  const y = Math.min(whole ? labelTop(whole) : 0, innerHeight - LABEL.height);
  drawLabel(context, label + unseenNote(nodes, whole), whole?.x ?? 0, y, COLOURS.outline);
}

/** All that no root covers is static. */
function drawModes(context: CanvasRenderingContext2D, roots: HostedRoot[]): void {
  context.fillStyle = `rgba(${MODE_COLOURS.static}, 0.2)`;
  context.fillRect(0, 0, innerWidth, innerHeight);
  drawLabel(context, 'Static', 0, innerHeight - LABEL.height, MODE_COLOURS.static);
  for (const { node, host, runsInPage } of roots) {
    const box = enclosingBox(boxesOf(node));
    if (!box || !isInViewport(box)) continue;
    const colour = runsInPage ? MODE_COLOURS.client : MODE_COLOURS.server;
    context.clearRect(box.x, box.y, box.width, box.height);
    context.fillStyle = `rgba(${colour}, 0.2)`;
    context.strokeStyle = `rgb(${colour})`;
    context.fillRect(box.x, box.y, box.width, box.height);
    context.strokeRect(box.x, box.y, box.width, box.height);
    drawLabel(context, `Interactive, on ${host}`, box.x, labelTop(box), colour);
  }
}

/** One canvas over the page, there only while it shows something. Nodes are measured, and never changed. */
export class Overlay {
  private canvas: HTMLCanvasElement | undefined;
  private outlined: Outlined | undefined;
  private readonly flashes = new Map<Node, Flashed>();
  private waiting: [Node, Omit<Flashed, 'box' | 'time'>][] = [];
  private findRoots: (() => HostedRoot[]) | undefined;
  private isScheduled = false;

  /** Colours the page by render mode, until it is called with nothing. */
  showModes(findRoots: (() => HostedRoot[]) | undefined): void {
    this.findRoots = findRoots;
    if (findRoots) this.schedule();
  }

  outline(nodes: Node[], label: string): void {
    this.outlined = nodes.length || label ? { nodes, label } : undefined;
    this.schedule();
  }

  flash(node: Node, count: number, hasEdits: boolean): void {
    // A hidden tab draws no frames.
    if (!document.hidden) this.waiting.push([node, { count, hasEdits }]);
    this.schedule();
  }

  clear(): void {
    this.outlined = undefined;
    this.waiting = [];
    this.flashes.clear();
    this.canvas?.remove();
  }

  private schedule(): void {
    if (!this.isScheduled) requestAnimationFrame((time) => this.draw(time));
    this.isScheduled = true;
  }

  private measure(time: number): void {
    for (const [node, flash] of this.flashes) if (time - flash.time > FADE_MS) this.flashes.delete(node);
    for (const [node, flash] of this.waiting.splice(0)) {
      if (this.flashes.size >= MOST_FLASHES && !this.flashes.has(node)) continue;
      const box = enclosingBox(boxesOf(node));
      if (box && isInViewport(box)) this.flashes.set(node, { ...flash, box, time });
    }
  }

  private prepareCanvas(): CanvasRenderingContext2D | null {
    this.canvas ??= document.createElement('canvas');
    const { canvas } = this;
    if (!canvas.isConnected) {
      // As a popover it is above dialogs too.
      canvas.popover = 'manual';
      canvas.dataset.renderscope = '';
      canvas.style.cssText = 'all:initial;position:fixed;inset:0;width:100vw;height:100vh;pointer-events:none';
      document.documentElement.append(canvas);
      canvas.showPopover();
    }
    canvas.width = innerWidth * devicePixelRatio;
    canvas.height = innerHeight * devicePixelRatio;
    const context = canvas.getContext('2d');
    if (!context) return null;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.font = LABEL.font;
    context.textBaseline = 'middle';
    return context;
  }

  private draw(time: number): void {
    this.isScheduled = false;
    this.measure(time);
    if (!this.outlined && !this.flashes.size && !this.findRoots) return this.clear();
    const context = this.prepareCanvas();
    if (!context) return;
    if (this.findRoots) drawModes(context, this.findRoots());
    for (const flash of this.flashes.values()) drawFlash(context, flash, time);
    if (this.outlined) drawOutline(context, this.outlined);
    // An outline follows its nodes as the page scrolls or changes.
    this.schedule();
  }
}
