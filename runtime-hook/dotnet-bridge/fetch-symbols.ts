import { findRuntime } from '../wasm/runtime.ts';

/**
 * The PDB that the app serves for an assembly, for the .NET part. It is asked for in the middle of a batch, so the
 * request is synchronous, and such a request can give its bytes only as text.
 */
export function fetchSymbols(assembly: string): Uint8Array | null {
  const listed = findRuntime()?.getConfig?.().resources?.pdb ?? {};
  const names = Array.isArray(listed) ? listed.map(({ name }) => name) : Object.keys(listed);
  // A fingerprint may stand before the extension.
  const name =
    names.find((each) => each === `${assembly}.pdb`) ??
    names.find((each) => each.replace(/\.[a-z0-9]{10}\.pdb$/, '') === assembly);
  if (!name) return null;
  const request = new XMLHttpRequest();
  request.open('GET', `_framework/${name}`, false);
  request.overrideMimeType('text/plain; charset=x-user-defined');
  request.send();
  return request.status === 200 ? Uint8Array.from(request.responseText, (char) => char.charCodeAt(0)) : null;
}
