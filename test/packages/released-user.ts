// A program that uses all of the released test API. It is compiled against the built package, and never run.
import {
  attach,
  type Counts,
  type Finding,
  type Measurement,
  type Scope,
  type TestPage,
  type Waiting,
} from 'renderscope';

export async function use(page: TestPage): Promise<unknown[]> {
  const waiting: Waiting = { quietMs: 1, timeoutMs: 1 };
  const scope: Scope = await attach(page);
  await scope.settled(waiting);
  const click: Measurement = await scope.measure(() => undefined, waiting);
  const counts: Counts = { renders: 1, components: 1, edits: 1, batches: 1, wasted: 1 };
  click.of('Row').expectAtMost(counts);
  scope.expectNoFindings({ allow: ['missing-key'] });
  await scope.save('a.renderscope', { blank: true });
  const own: Finding = { id: '', rule: '', severity: 'hint', types: [''], batch: 0, message: '', fix: '' };
  const chains: string[] = click.chains();
  return [
    own,
    ...scope.findings(),
    chains,
    click.renders + click.components + click.edits + click.batches + click.wasted,
  ];
}
