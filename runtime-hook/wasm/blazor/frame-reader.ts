import type { AttributeFrame, Frame } from '../../../protocol/frames.ts';
import type { Preview } from '../../../protocol/values.ts';
import type { Heap } from '../mono/heap.ts';
import type { Value } from '../mono/types.ts';
import { preview } from '../values/preview.ts';
import { FRAME } from './batch-offsets.ts';
import type { Renderer } from './renderer.ts';
import { frameType, type StructList } from './struct-list.ts';

const NULL: Preview = { kind: 'null', text: 'null' };

/** Decodes one component's frames. Without a renderer it gives only what needs no knowledge of Mono's classes. */
export class FrameReader {
  constructor(
    private readonly heap: Heap,
    private readonly renderer?: Renderer,
    private readonly holder?: Value,
  ) {}

  all(structs: StructList): Frame[] {
    return this.range(structs, 0, structs.count);
  }

  /** The frame at `index`, and its subtree if it has one. */
  subtree(structs: StructList, index: number): Frame[] {
    const first = structs.at(index);
    const type = frameType(this.heap, first);
    const hasSubtree = type === 'Element' || type === 'Component' || type === 'Region';
    return this.range(structs, index, index + (hasSubtree ? this.heap.u32(first + FRAME.length) : 1));
  }

  text(frame: number): string {
    return this.heap.string(this.heap.u32(frame + FRAME.first));
  }

  attribute(frame: number, onElement: boolean): AttributeFrame {
    const { heap } = this;
    const attribute: AttributeFrame = {
      type: 'Attribute',
      sequence: heap.i32(frame + FRAME.sequence),
      name: this.text(frame),
    };
    const value = heap.u32(frame + FRAME.second);
    const handler = heap.u32(frame + FRAME.handler) + heap.u32(frame + FRAME.handler + 4) * 2 ** 32;
    const isString = value !== 0 && heap.vtableOf(value) === heap.vtableOf(heap.u32(frame + FRAME.first));
    if (handler) attribute.handler = handler;
    if (handler || !onElement) attribute.value = this.preview(value);
    // Beside strings and handlers, the builder lets only `true` onto an element.
    else if (value) attribute.text = isString ? heap.string(value) : '';
    return attribute;
  }

  key(object: number): string | null | undefined {
    return object ? this.preview(object)?.text : null;
  }

  private preview(object: number): Preview | undefined {
    const { renderer } = this;
    if (!object) return NULL;
    return renderer && preview(renderer, () => renderer.mono.object(object), this.holder);
  }

  private range(structs: StructList, start: number, end: number): Frame[] {
    const frames: Frame[] = [];
    let onElement = true;
    for (let index = start; index < end; index++) {
      const frame = this.frame(structs.at(index), onElement);
      if (frame.type === 'Element' || frame.type === 'Component') onElement = frame.type === 'Element';
      frames.push(frame);
    }
    return frames;
  }

  private frame(at: number, onElement: boolean): Frame {
    const { heap } = this;
    const mono = this.renderer?.mono;
    const type = frameType(heap, at);
    const sequence = heap.i32(at + FRAME.sequence);
    const length = heap.u32(at + FRAME.length);
    const first = heap.u32(at + FRAME.first);
    switch (type) {
      case 'Element':
        return { type, sequence, length, name: this.text(at), key: this.key(heap.u32(at + FRAME.second)) };
      case 'Text':
      case 'Markup':
        return { type, sequence, text: this.text(at) };
      case 'Attribute':
        return this.attribute(at, onElement);
      case 'Component': {
        const key = this.key(heap.u32(at + FRAME.componentKey));
        return {
          type,
          sequence,
          length,
          component: heap.u32(at + FRAME.component),
          name: mono?.reflected(first).name,
          key,
        };
      }
      case 'Region':
        return { type, sequence, length };
      case 'ElementReferenceCapture':
        return { type, sequence, id: this.text(at) };
      case 'ComponentReferenceCapture':
        return { type, sequence };
      case 'ComponentRenderMode':
        return { type, sequence, name: mono?.object(first).type.name };
      case 'NamedEvent':
        return { type, sequence, event: this.text(at), name: heap.string(heap.u32(at + FRAME.second)) };
      case undefined:
        throw new Error(`frame type ${heap.u16(at + FRAME.type)} is not known`);
    }
  }
}
