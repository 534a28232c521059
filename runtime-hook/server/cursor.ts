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
    for (let scale = 1; ; scale *= 128) {
      const byte = this.unsigned(1);
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  take(length: number): Uint8Array {
    const start = this.position;
    const fits = start + length <= this.bytes.length;
    if (!fits) throw new RangeError('a length runs past the end of its message');
    this.position += length;
    return this.bytes.subarray(start, this.position);
  }

  text(length: number): string {
    return utf8.decode(this.take(length));
  }
}
