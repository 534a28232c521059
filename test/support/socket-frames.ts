import type { Page } from 'puppeteer-core';

/** Notes every WebSocket frame of a page, as the browser's own network log has it. */
export function socketFrames() {
  const frames: string[] = [];
  async function watch(page: Page): Promise<void> {
    const network = await page.createCDPSession();
    await network.send('Network.enable');
    for (const event of ['Network.webSocketFrameSent', 'Network.webSocketFrameReceived'] as const) {
      network.on(event, ({ response }) => frames.push(Buffer.from(response.payloadData, 'base64').toString('latin1')));
    }
  }
  return { frames, watch };
}
