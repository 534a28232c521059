import { boxesOf, enclosingBox } from './boxes.ts';

const COLOURS = { outline: '26, 115, 232', changed: '230, 145, 0', unchanged: '128, 134, 139' };
const FADE_MS = 900;
const MOST_FLASHES = 1500;
const LABEL = { height: 18, padding: 5, font: '11px system-ui, sans-serif' };

interface Flashed {
  box: DOMRect;
  count: number;
  hasEdits: boolean;
  time: number;
}

/** One canvas over the page, there only while it shows something. Nodes are measured, and never changed. */
export class Overlay {
  private canvas: HTMLCanvasElement | undefined;
  private outlined: { nodes: Node[]; label: string } | undefined;
  private readonly flashes = new Map<Node, Flashed>();
  private waiting: [Node, Omit<Flashed, 'box' | 'time'>][] = [];
  private isScheduled = false;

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
      if (box && box.bottom > 0 && box.right > 0 && box.top < innerHeight && box.left < innerWidth)
        this.flashes.set(node, { ...flash, box, time });
    }
  }

  private prepareCanvas(): CanvasRenderingContext2D | null {
    const canvas = (this.canvas ??= document.createElement('canvas'));
    if (!canvas.isConnected) {
      // As a popover it is above dialogs too.
      canvas.popover = 'manual';
      canvas.dataset.renderscope = '';
      canvas.style.cssText = 'all:initial;position:fixed;inset:0;width:100vw;height:100vh;pointer-events:none';
      document.documentElement.append(canvas);
      canvas.showPopover();
    }
    Object.assign(canvas, { width: innerWidth * devicePixelRatio, height: innerHeight * devicePixelRatio });
    const context = canvas.getContext('2d');
    context?.scale(devicePixelRatio, devicePixelRatio);
    return context && Object.assign(context, { font: LABEL.font, textBaseline: 'middle' });
  }

  private draw(time: number): void {
    this.isScheduled = false;
    this.measure(time);
    const context = this.outlined || this.flashes.size ? this.prepareCanvas() : this.clear();
    if (!context) return;
    const label = (text: string, x: number, y: number, colour: string): void => {
      const width = context.measureText(text).width + 2 * LABEL.padding;
      const left = Math.max(0, Math.min(x, innerWidth - width));
      context.fillStyle = `rgb(${colour})`;
      context.fillRect(left, y, width, LABEL.height);
      context.fillStyle = colour === COLOURS.changed ? '#000' : '#fff';
      context.fillText(text, left + LABEL.padding, y + LABEL.height / 2 + 1);
    };

    for (const { box, count, hasEdits, time: began } of this.flashes.values()) {
      const colour = hasEdits ? COLOURS.changed : COLOURS.unchanged;
      context.globalAlpha = Math.min(1, 2 - (2 * (time - began)) / FADE_MS);
      context.setLineDash(hasEdits ? [] : [4, 3]);
      Object.assign(context, { strokeStyle: `rgb(${colour})`, lineWidth: hasEdits ? 2 : 1.5 });
      context.strokeRect(box.x, box.y, box.width, box.height);
      if (box.width > 40 && box.height >= LABEL.height - 2) label(`×${count}`, box.x, Math.max(0, box.y), colour);
    }

    if (this.outlined) {
      const boxes = this.outlined.nodes.flatMap(boxesOf);
      context.setLineDash([]);
      Object.assign(context, {
        globalAlpha: 1,
        lineWidth: 1,
        strokeStyle: `rgb(${COLOURS.outline})`,
        fillStyle: `rgba(${COLOURS.outline}, 0.22)`,
      });
      for (const { x, y, width, height } of boxes) {
        context.fillRect(x, y, width, height);
        context.strokeRect(x, y, width, height);
      }
      const { x = 0, top = 0, bottom = 0 } = enclosingBox(boxes) ?? {};
      const note = !boxes.length
        ? this.outlined.nodes.length
          ? ' (shows nothing)'
          : ''
        : top > innerHeight
          ? ' ↓'
          : bottom < 0
            ? ' ↑'
            : '';
      const y = top >= LABEL.height ? top - LABEL.height : Math.max(0, bottom < innerHeight / 2 ? bottom : 0);
      if (this.outlined.label)
        label(this.outlined.label + note, x, Math.min(y, innerHeight - LABEL.height), COLOURS.outline);
    }
    // An outline follows its nodes as the page scrolls or changes.
    this.schedule();
  }
}
