import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { KeyFilter } from './key-filter.ts';
import { KeyPresses } from './key-presses.ts';

class PasswordField {
  isConnected = true;
  matches = () => true;
}

let time = 0;
let filter: KeyFilter;
let presses: KeyPresses;
const field = new PasswordField();
const listeners = new Map<string, (event: unknown) => void>();

beforeEach(() => {
  vi.spyOn(performance, 'now').mockImplementation(() => time);
  vi.stubGlobal('window', {});
  vi.stubGlobal('Element', PasswordField);
  vi.stubGlobal('addEventListener', (name: string, listener: () => void) => listeners.set(name, listener));
  presses = new KeyPresses(() => true);
  presses.watch();
  filter = new KeyFilter(presses, () => 'redacted');
});
afterEach(() => void vi.unstubAllGlobals().restoreAllMocks());

function press(key: string) {
  time += 100;
  listeners.get('keydown')!({ type: 'keydown', key, timeStamp: time, composedPath: () => [field] });
  if (key !== 'Tab') presses.noteOrigin({ id: `at ${time}`, kind: 'event', start: time, ms: 5 } as never);
}

function inspect(fields: Record<string, number>) {
  time += 100;
  const members = Object.entries(fields).map(([name, number]) => ({
    name,
    value: { kind: 'number' as const, text: String(number) },
  }));
  const { values } = filter.answer(0, { values: { id: 1, fields: members } });
  return values!.fields!.map(({ value }) => value.text);
}

test('an answer hides what a key may have changed, though no batch has told of it and the focus has gone', () => {
  inspect({ sum: 1000, total: 7000 });
  press('2');
  press('Tab');
  expect(inspect({ sum: 50450, total: 7000 })).toEqual(['redacted', '7000']);
});

test('what changes after that is shown', () => {
  inspect({ total: 7000 });
  press('2');
  press('Tab');
  inspect({ total: 7000 });
  expect(inspect({ total: 8000 })).toEqual(['8000']);
});
