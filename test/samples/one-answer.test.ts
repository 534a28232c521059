// The command, the test API, the MCP server and the panel must give the same findings for the same recording.
import { afterEach, expect, test, vi } from 'vitest';
import type { Finding } from '../../cli/api/api-types.ts';
import { openScope } from '../../cli/api/open-scope.ts';
import { check } from '../../cli/commands/check.ts';
import { findingsAnswer } from '../../cli/mcp/answers/findings.ts';
import { SharedCopy } from '../../cli/mcp/shared-copy.ts';
import { Subject } from '../../cli/mcp/subject.ts';
import { findingJson } from '../../cli/output/finding-output.ts';
import { Findings } from '../../panel/state/findings.ts';
import { StreamPace } from '../../panel/state/stream-pace.ts';
import { isWorthActing } from '../../analysis/findings/finding.ts';
import type { Entry } from '../../protocol/messages.ts';
import { Recording } from '../../recording/recording.ts';
import { sampleEntries, sampleFile, sampleNames } from '../support/samples.ts';

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
  process.exitCode = undefined;
});

const lineOf = ({ severity, id, component, batch, occurrences }: Partial<Finding>) =>
  `${severity} ${id}, #${component}, batch ${batch}, ${occurrences} times`;

async function byCommand(name: string) {
  let printed = '';
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  vi.spyOn(process.stdout, 'write').mockImplementation((text) => {
    printed += String(text);
    return true;
  });
  await check(sampleFile(name), { json: true, allowIncomplete: true }).finally(() => vi.restoreAllMocks());
  return (JSON.parse(printed) as Finding[]).map(lineOf);
}

/** The entries come as a page sends them. */
async function byTestApi(entries: Entry[]) {
  let deliver!: (frame: number, json: string) => void;
  const page = {
    exposeFunction: async (_: string, callback: typeof deliver) => (deliver = callback),
    addInitScript: async () => undefined,
    evaluate: async () => undefined,
  };
  const { scope } = await openScope(page, { hookScript: '', manual: '', warn: () => undefined });
  for (const [index, { frame, message }] of entries.entries()) {
    deliver(frame, JSON.stringify(message));
    if (index % 7 === 0) scope.findings();
  }
  return scope.findings().map(lineOf);
}

function byMcp(entries: Entry[]) {
  const recording = new Recording();
  const copy = new SharedCopy(recording);
  for (const [index, entry] of entries.entries()) {
    recording.add(entry);
    if (index % 5 === 0) new Subject(copy).report();
  }
  const text = findingsAnswer(new Subject(copy), {}).lines!.join('\n');
  const found = text.matchAll(/^(error|warning|hint) (.*)\n {2}Where: (.*)\n.*(?:\n {2}Cost: ([\d,]+) times)?/gm);
  return Array.from(found, ([, severity, id, where, times = '1']) =>
    lineOf({
      severity: severity as Finding['severity'],
      id,
      component: /#([\w.]+)/.exec(where!)?.[1],
      batch: Number(/batch (\d+)$/.exec(where!)?.[1] ?? 0),
      occurrences: Number(times.replaceAll(',', '')),
    }),
  );
}

/** It is asked after each entry, so a rule that looks ahead of the entry that it is given would differ here. */
function byPanel(entries: Entry[]) {
  const findings = new Findings({ value: { muted: [] } } as never, new StreamPace());
  const recording = new Recording();
  for (const entry of entries) {
    recording.add(entry);
    findings.follow(recording);
    vi.runAllTimers();
  }
  return findings.report.value.findings.filter(isWorthActing).map(findingJson).map(lineOf);
}

const FOLDERS = [...new Set(sampleNames().map((name) => name.split('/')[0]))];

test.each(FOLDERS)('all four give the same findings for each sample in %s', { timeout: 300_000 }, async (folder) => {
  for (const name of sampleNames().filter((each) => each.startsWith(`${folder}/`))) {
    const command = (await byCommand(name)).sort();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const entries = sampleEntries(name);
    const others = {
      panel: byPanel(entries).sort(),
      mcp: byMcp(entries).sort(),
      api: (await byTestApi(entries)).sort(),
    };
    vi.useRealTimers();
    expect.soft(others, name).toEqual({ panel: command, mcp: command, api: command });
    if (name.endsWith('-broken')) expect(command, name).not.toEqual([]);
  }
});
