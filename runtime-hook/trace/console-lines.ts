import { shorten } from '../../common/quote.ts';
import type { Span } from '../../protocol/trace.ts';
import type { SessionContext } from '../session/session-context.ts';
import { now, type TraceLog } from './trace-log.ts';
import { wrap } from './wrap.ts';

type Level = NonNullable<Span['level']>;

const LONGEST_LINE = 500;
const MOST_PER_SECOND = 100;

const METHODS = { debug: 'debug', log: 'information', info: 'information', warn: 'warning', error: 'error' } as const;

/** As .NET's console logger writes a line on WebAssembly: the level, the category, and the message below them. */
const OF_DOTNET = /^(trce|dbug|info|warn|fail|crit): (\S+)\[\d+\]\n/;
const DOTNET_LEVELS: Record<string, Level | undefined> = {
  trce: 'trace',
  dbug: 'debug',
  info: 'information',
  warn: 'warning',
  fail: 'error',
  crit: 'critical',
};
const OF_BLAZOR = /^\[\d{4}-[\d:.TZ-]{1,30}\] \w+: |^Debugging hotkey: |^dotnet |^MONO_WASM|^RenderScope/;

/** An object is not opened, since that could run the app's code, and could show anything. */
function textOf(value: unknown): string {
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  if (typeof value === 'function' || (typeof value === 'object' && value)) return '{…}';
  return String(value).slice(0, 2 * LONGEST_LINE);
}

function messageOf([first, ...rest]: unknown[]): string {
  const filled = textOf(first).replace(/%[csdifoO]/g, (mark) => {
    if (!rest.length) return mark;
    const value = rest.shift();
    return mark === '%c' ? '' : textOf(value);
  });
  return [filled, ...rest.map(textOf)].join(' ');
}

/** Undefined for what Blazor and .NET say of themselves, and for what the .NET part reports. */
function lineOf(
  message: string,
  level: Level,
  hasDotnetPart: boolean,
): Pick<Span, 'name' | 'level' | 'category'> | undefined {
  const [heading = '', word = '', category = 'console'] = OF_DOTNET.exec(message) ?? [];
  if (OF_BLAZOR.test(message) || (heading && hasDotnetPart) || /^(Microsoft|System)\./.test(category)) return undefined;
  const name = shorten(message.slice(heading.length).trim(), LONGEST_LINE);
  return name ? { name, level: DOTNET_LEVELS[word] ?? level, category } : undefined;
}

/** Makes a span of each line that the page writes to its console. Gives a function that ends it. */
export function watchConsole(
  session: SessionContext,
  log: TraceLog,
  ownerNow: () => Pick<Span, 'owner' | 'host'> | undefined,
): () => void {
  let second = { start: 0, count: 0 };
  let leftOut: Span | undefined;

  function note(args: unknown[], level: Level): void {
    const hasDotnetPart = session.sources.some(({ runsInPage, link }) => runsInPage && link?.isTracing);
    const line = lineOf(messageOf(args), level, hasDotnetPart);
    if (!line) return;
    const start = now();
    if (start - second.start > 1000) {
      second = { start, count: 0 };
      leftOut = undefined;
    }
    if (++second.count <= MOST_PER_SECOND)
      return log.update({ ...ownerNow(), ...line, id: log.newId(), kind: 'log', start, ms: 0 });
    leftOut ??= { ...ownerNow(), id: log.newId(), kind: 'log', name: '', start, ms: 0 };
    log.update(Object.assign(leftOut, { dropped: second.count - MOST_PER_SECOND }));
  }

  const undo = Object.entries(METHODS).map(([method, level]) =>
    wrap(console, method as keyof typeof METHODS, (_, args: unknown[], proceed) => {
      session.guard(() => note([...args], level));
      return proceed();
    }),
  );
  return () => undo.forEach((step) => step());
}
