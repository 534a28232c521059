import { Images } from '../metadata/images.ts';
import { findOffset, type Heap } from './heap.ts';
import { CLASS, CODE, FIELD, OBJECT, POINTER, TYPE, type ClassLayout } from './mono-offsets.ts';
import { Mono } from './mono.ts';

/** A struct whose definition is known. */
export interface KnownStruct {
  name: string;
  namespace: string;
  firstField: string;
  size: number;
}

const CLASS_SEARCH = 192;

/** Finds the offsets inside a class from an array of a known struct, or throws the reason why it cannot. */
export function calibrate(heap: Heap, array: number, known: KnownStruct): Mono {
  const klass = heap.u32(heap.classOf(array) + CLASS.element);
  const images = new Images(heap);
  const word = (offset: number): number => heap.u32(klass + offset);
  const find = (what: string, test: (offset: number) => boolean): number => {
    const offset = findOffset(0, CLASS_SEARCH, test);
    if (offset === undefined) throw new Error(`the ${what} of a class was not found in the heap`);
    return offset;
  };

  const isFirstField = (field: number): boolean => {
    const owner = (heap.u32(field + FIELD.owner) & ~3) >>> 0;
    return owner === klass && heap.cString(heap.u32(field + FIELD.name)) === known.firstField;
  };

  const name = find('name', (at) => heap.cString(word(at)) === known.name);
  const parent = find('parent', (at) => heap.cString(heap.u32(word(at) + name)) === 'ValueType');
  const layout: ClassLayout = {
    name,
    parent,
    enclosing: parent + POINTER,
    namespace: find('namespace', (at) => heap.cString(word(at)) === known.namespace),
    token: find('metadata', (at) => images.definition(word(name), word(at)) !== undefined),
    instanceSize: find('size', (at) => word(at) === OBJECT.data + known.size),
    fields: find('field list', (at) => isFirstField(word(at))),
    // The by-reference twin of the type comes first, and differs in the flags after its code.
    type: find('type', (at) => word(at + TYPE.data) === klass && heap.u16(klass + at + TYPE.code) === CODE.valueType),
  };
  return new Mono(heap, layout, images);
}
