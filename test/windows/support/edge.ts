import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Readable, Writable } from 'node:stream';
import puppeteer, { type Browser } from 'puppeteer-core';
import { onTestFinished } from 'vitest';
import { locateBrowser } from '../../../cli/browser/launch.ts';
import { IS_WINDOWS } from '../../../scripts/windows/wine.ts';
import { fromWindows, inHome, onWindows } from './machine.ts';
import { installStandInAs } from './stand-in.ts';

interface Call {
  id: number;
  method: string;
  sessionId?: string;
}

/** How the browser differs from the Chromium that plays it. */
export interface Quirks {
  /** Gives the error with which it answers a call. */
  refuses?: (call: Call, args: string[]) => string | undefined;
  rewrites?: (message: string) => string;
  /** It ends at once, when its arguments are such. */
  quits?: (args: string[]) => boolean;
}

const PROGRAM_FILES = inHome('Program Files (x86)');

export async function panelIn(browser: Browser) {
  const devtools = await (await browser.waitForTarget((target) => target.url().startsWith('devtools:'))).asPage();
  return devtools.waitForFrame((frame) => frame.url().endsWith('/panel.html'));
}

function onMessages(source: Readable, take: (message: string) => void): void {
  let rest = '';
  source.setEncoding('utf8').on('data', (text: string) => {
    const messages = (rest + text).split('\0');
    rest = messages.pop()!;
    messages.forEach(take);
  });
}

function startChromium(program: string, args: string[], profile: string) {
  const own = args
    .filter((arg) => !/^--(user-data-dir|remote-debugging-io-pipes)=/.test(arg))
    .map((arg) => arg.replace(/(?<=^--load-extension=).*/, fromWindows));
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const more = [...asRoot, `--user-data-dir=${profile}`, '--remote-debugging-port=0'];
  return spawn(program, [...own, ...more], { stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'] });
}

function withOwnPaths(message: string): string {
  const call = JSON.parse(message);
  if (call.method === 'Extensions.loadUnpacked') call.params.path = fromWindows(call.params.path);
  return JSON.stringify(call);
}

/**
 * Wine has no browser. So a stand-in lies where Edge does, and passes its arguments and pipes to this relay, which
 * starts a real Chromium. `variables` lead a command to it.
 */
export async function useEdge({ refuses, rewrites = (message) => message, quits }: Quirks = {}) {
  const edge = installStandInAs(path.join(PROGRAM_FILES, 'Microsoft', 'Edge', 'Application', 'msedge.exe'));
  const profiles = mkdtempSync(path.join(tmpdir(), 'renderscope-edge-'));
  const program = (await locateBrowser())!;
  const launches: string[][] = [];
  const running: { stop: () => void; ended: Promise<unknown> }[] = [];
  const lastProfile = () => path.join(profiles, String(launches.length));

  function launch(args: string[], socket: Socket): (message: string) => void {
    launches.push(args);
    if (quits?.(args)) {
      socket.end();
      return () => undefined;
    }
    const chromium = startChromium(program, args, lastProfile());
    const [calls, answers] = chromium.stdio.slice(3) as [Writable, Readable];
    running.push({ stop: () => calls.end(), ended: once(chromium, 'exit') });
    for (const stream of [calls, answers]) stream.on('error', () => socket.end());
    // Whole messages, so that a refusal never lands inside one.
    onMessages(answers, (message) => socket.write(`${message}\0`));
    answers.on('end', () => socket.end());
    socket.on('close', () => calls.end());
    return (message) => {
      const call = JSON.parse(message) as Call;
      const refusal = refuses?.(call, args);
      if (!refusal) return void calls.write(`${rewrites(withOwnPaths(message))}\0`);
      const error = { code: -32000, message: refusal };
      socket.write(`${JSON.stringify({ id: call.id, sessionId: call.sessionId, error })}\0`);
    };
  }

  const relay = createServer({ noDelay: true }, (socket) => {
    let pass: ((message: string) => void) | undefined;
    socket.on('error', () => socket.destroy());
    onMessages(socket, (message) => {
      if (pass) pass(message);
      else pass = launch(JSON.parse(message), socket);
    });
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(async () => {
    relay.close();
    for (const { stop } of running) stop();
    await Promise.all(running.map(({ ended }) => ended));
    rmSync(profiles, { recursive: true, force: true, maxRetries: 5 });
  });

  return {
    launches,
    variables: {
      STAND_IN_PORT: String((relay.address() as AddressInfo).port),
      ProgramFiles: onWindows(PROGRAM_FILES),
      'ProgramFiles(x86)': onWindows(PROGRAM_FILES),
      // Windows itself sets ProgramFiles anew for each process, which would lead to the machine's own browser.
      CHROME_PATH: IS_WINDOWS ? edge : '',
    },
    /** The test's own way into the browser, to act as its user. */
    connect() {
      const [port, address] = readFileSync(path.join(lastProfile(), 'DevToolsActivePort'), 'utf8').split('\n');
      return puppeteer.connect({ browserWSEndpoint: `ws://127.0.0.1:${port}${address}`, defaultViewport: null });
    },
  };
}
