import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { warn } from '../output/terminal.ts';

/** dotnet/Launcher/Reports.cs says what each means. */
export type ReportKind = 'started' | 'apphost' | 'unreachable' | 'blazor' | 'web';

/** What the startup hook has told, from any process of the user's command. Each report is a file in one folder. */
export interface Reports {
  folder: string;
  /** Undefined until that report has come. */
  read(kind: ReportKind): string | undefined;
}

const PATIENCE_SECONDS = 60;

const NOTHING_STARTED = [
  `the command has started no .NET process that RenderScope can reach in ${PATIENCE_SECONDS} s.`,
  'If the app runs in a container or on another machine, add the package to it.',
].join(' ');

export function openReports(): Reports {
  const folder = mkdtempSync(path.join(tmpdir(), 'renderscope-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  function read(kind: ReportKind): string | undefined {
    try {
      return readFileSync(path.join(folder, kind), 'utf8');
    } catch {
      return undefined;
    }
  }
  return { folder, read };
}

/** A build may take any time: it is itself a .NET process, and reports at once. */
export function warnUnlessStarted(reports: Reports): void {
  setTimeout(() => reports.read('started') ?? warn(NOTHING_STARTED), PATIENCE_SECONDS * 1000).unref();
}
