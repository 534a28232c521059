import { expect, test } from 'vitest';
import { findBrowser } from './find-browser.ts';

const on = (platform: NodeJS.Platform, env: NodeJS.ProcessEnv, ...files: string[]) =>
  findBrowser({ platform, env, isExecutable: (file) => files.includes(file) });

test('finds a browser where each system keeps it', () => {
  expect(on('linux', { PATH: '/bin:/snap/bin' }, '/snap/bin/chromium')).toBe('/snap/bin/chromium');
  const mac = '/Users/a/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge';
  expect(on('darwin', { HOME: '/Users/a' }, mac)).toBe(mac);
  const edge = 'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe';
  expect(on('win32', { 'PROGRAMFILES(X86)': 'C:\\Program Files (x86)' }, edge)).toBe(edge);
  expect(on('linux', { PATH: '/bin' })).toBeUndefined();
});

test('CHROME_PATH wins, and is never silently passed over', () => {
  expect(on('linux', { PATH: '/bin', CHROME_PATH: '/my/chrome' }, '/bin/chromium', '/my/chrome')).toBe('/my/chrome');
  expect(() => on('linux', { PATH: '/bin', CHROME_PATH: '/typo' }, '/bin/chromium')).toThrow('CHROME_PATH is /typo');
});
