/** A marker holds the tag's `@key`, which is the app's data. Its hash (FNV-1a) is all that matching needs. */
export function markerHash(marker: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < marker.length; at++) hash = Math.imul(hash ^ marker.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
