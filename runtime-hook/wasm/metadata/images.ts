import type { Heap } from '../mono/heap.ts';
import { Image } from './image.ts';
import { TABLE } from './tables.ts';

/** A row of an assembly's TypeDef table. */
export interface TypeDefinition {
  image: Image;
  row: number;
}

/** "BSJB", then version 1.1. */
const METADATA_ROOT = [0x42, 0x53, 0x4a, 0x42, 1, 0, 1, 0];

/**
 * Attributes and enum names are not in Mono's classes, but the assemblies are in the heap. A class's name points into
 * its assembly's string stream, so the metadata root is the nearest signature before it.
 */
export class Images {
  private readonly known: Image[] = [];

  constructor(private readonly heap: Heap) {}

  /** Undefined for a type that is in no file, as when hot reload or `Reflection.Emit` made it. */
  definition(namePointer: number, token: number): TypeDefinition | undefined {
    if (token >>> 24 !== TABLE.typeDef) return undefined;
    const image = this.known.find((each) => each.holdsString(namePointer)) ?? this.discover(namePointer);
    const row = token & 0xffffff;
    return image?.namesType(row, namePointer) ? { image, row } : undefined;
  }

  private discover(namePointer: number): Image | undefined {
    const root = this.heap.findBefore(namePointer, METADATA_ROOT);
    const image = root === undefined ? undefined : Image.open(this.heap, root);
    if (!image?.holdsString(namePointer)) return undefined;
    this.known.push(image);
    return image;
  }
}
