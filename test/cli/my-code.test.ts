import { describe, expect, test } from 'vitest';
import { inRoot } from '../../scripts/paths.ts';
import { useCommand } from '../support/command.ts';

const cli = useCommand();

describe.each(['webassembly', 'server'])('on %s', (host) => {
  const file = inRoot('test', 'samples', 'recorded', host, 'WasteInsideKit-sound.renderscope');
  const kitRows = async (...flags: string[]) =>
    (await cli.json('tree', file, ...flags)).filter(({ type }) => /^(Kit|WasteInside)/.test(type));

  test('tree --mine keeps the library tag that the page wrote, and counts its insides', async () => {
    const [page, board, ...rest] = await kitRows('--mine');
    expect(rest).toEqual([]);
    expect(page).toMatchObject({ type: 'WasteInsideKit', own: true });
    expect(board).toMatchObject({ type: 'KitBoard', own: false, author: page.id, folded: 120 });
    expect((await cli.run('tree', file, '--mine')).stdout).toMatch(/KitBoard #\d+ {2}\(\+120 inside\)/);
    expect(await kitRows()).toHaveLength(62);
  });

  test('an assembly can be called one’s own or not, and types can be hidden', async () => {
    expect(await kitRows('--mine', '--own', 'demo.k*')).toHaveLength(62);
    expect(await kitRows('--mine', '--not-own', 'Demo.Pages')).toEqual([]);
    expect(await kitRows('--mine', '--hide', '*Board')).toMatchObject([{ type: 'WasteInsideKit', folded: 121 }]);
  });

  test('a finding inside a library is listed only on request, or once the library is one’s own', async () => {
    expect(await cli.json('check', file)).toEqual([]);
    expect(await cli.json('check', file, '--in-libraries')).toMatchObject([
      { rule: 'wasted-render', severity: 'hint' },
    ]);
    const own = await cli.run('check', file, '--own', 'Demo.Kit');
    expect([own.status, own.stdout]).toEqual([0, expect.stringContaining('hint wasted-render: KitBoard')]);
  });
});
