import { createServer, get, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Server } from '../../scripts/apps/server.ts';

export async function serve(listener: RequestListener): Promise<Server> {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

export const serveHtml = (html: string): Promise<Server> =>
  serve((_, response) =>
    response.setHeader('content-type', 'text/html').end(`<!doctype html><link rel="icon" href="data:,">${html}`),
  );

/** Passes on what a test's own server gives, with a Content Security Policy. */
export const withPolicy = (origin: string, policy: string): Promise<Server> =>
  serve(({ url }, response) =>
    get(origin + url, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode!, { ...reply.headers, 'content-security-policy': policy })),
    ),
  );
