/** JSON begins with ASCII, so a zero byte there tells UTF-16 that has no mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

export const decodedJson = (bytes: Uint8Array): string => new TextDecoder(encodingOf(bytes)).decode(bytes);
