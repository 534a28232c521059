const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

/** Reads numbers and strings from bytes. A read past the end throws a `RangeError`. */
export class Cursor {
  readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    public position = 0,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Big-endian. */
  unsigned(size: number): number {
    let value = 0;
    for (let left = size; left > 0; left--) value = value * 256 + this.view.getUint8(this.position++);
    return value;
  }

  /** Seven bits to a byte, lowest first. */
  varint(): number {
    let value = 0;
    for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 128) value += ((byte = this.unsigned(1)) & 0x7f) * scale;
    return value;
  }

  take(length: number): Uint8Array {
    if (!(this.position + length <= this.bytes.length))
      throw new RangeError('a length runs past the end of its message');
    return this.bytes.subarray(this.position, (this.position += length));
  }

  text(length: number): string {
    return utf8.decode(this.take(length));
  }
}
