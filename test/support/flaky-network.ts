import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** A loopback relay in front of a test's server, which can lose what passes through it. */
export async function flakyNetwork(target: string) {
  const sockets = new Set<Socket>();
  const state = { target, losesDown: false, losesUp: false, refuses: false, lostBytes: 0 };
  const relay = createServer((client) => {
    if (state.refuses) return client.destroy();
    const server = connect(Number(new URL(state.target).port), '127.0.0.1');
    for (const [from, to, loses] of [
      [client, server, 'losesUp'],
      [server, client, 'losesDown'],
    ] as const) {
      sockets.add(from);
      from.on('data', (data) => {
        if (state[loses]) state.lostBytes += data.length;
        else to.write(data);
      });
      from
        .on('error', () => to.destroy())
        .on('close', () => {
          sockets.delete(from);
          to.destroy();
        });
    }
  });
  await new Promise<void>((resolve) => relay.listen(0, '127.0.0.1', resolve));
  const cut = () => sockets.forEach((socket) => socket.destroy());
  onTestFinished(() => {
    cut();
    relay.close();
  });
  return Object.assign(state, { url: `http://127.0.0.1:${(relay.address() as AddressInfo).port}`, cut });
}
