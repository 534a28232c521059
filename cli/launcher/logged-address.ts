// For an app that the startup hook cannot reach, as in a container, the log is all there is to go by.
import type { Readable } from 'node:stream';

/** Longer than the line that announces an address. */
const REMEMBERED = 500;

/** Some loggers put the address in quotes or in colour. */
// eslint-disable-next-line no-control-regex -- colours are escape sequences
const LISTENING = /Now listening on: (?:"|\\"|\x1b\[[\d;]*m)*(https?):\/\/(\[[^\]]*\]|[^\s:/]+)(:\d+)?[\s"\\/\x1b]/;
const EVERY_HOST = ['0.0.0.0', '[::]', '+', '*'];

/** The first address that ASP.NET Core has announced in this output. */
export function addressIn(output: string): string | undefined {
  const [, scheme, host = '', port = ''] = LISTENING.exec(output) ?? [];
  return scheme && `${scheme}://${EVERY_HOST.includes(host) ? 'localhost' : host}${port}/`;
}

/** Gives a function that tells the first address announced so far. */
export function watchLog(output: Readable): () => string | undefined {
  let address: string | undefined;
  let recent = '';
  output.on('data', function watch(chunk: Buffer) {
    recent = recent.slice(-REMEMBERED) + chunk.toString('latin1');
    address = addressIn(recent);
    if (address) output.off('data', watch);
  });
  return () => address;
}
