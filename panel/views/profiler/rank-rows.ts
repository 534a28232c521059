import type { Measure, TypeRank } from '../../../analysis/profile/ranks.ts';
import type { Row } from '../../widgets/row-list.tsx';

export type RankRow = Row & ({ rank: TypeRank } | { title: string });

const SECTIONS = [
  { title: 'Updates', isFirstRender: false },
  { title: 'First renders', isFirstRender: true },
];

/** `toggled` holds the keys of the sections that the user has closed, and of the types that the user has opened. */
export function rankRows(ranks: TypeRank[], by: Measure, toggled: ReadonlySet<string>): RankRow[] {
  const sorted = (list: Iterable<TypeRank>): TypeRank[] => [...list].sort((a, b) => (b[by] ?? -1) - (a[by] ?? -1));

  function typeRows(rank: TypeRank): RankRow[] {
    const isOpen = rank.inside.size ? toggled.has(rank.key) : undefined;
    const inside = isOpen ? sorted(rank.inside.values()) : [];
    return [
      { key: rank.key, rank, depth: 0, isOpen, class: 'rank' },
      ...inside.map((each) => ({ key: each.key, rank: each, depth: 1, class: 'rank is-library' })),
    ];
  }

  return SECTIONS.flatMap(({ title, isFirstRender }): RankRow[] => {
    const list = ranks.filter((rank) => rank.isFirstRender === isFirstRender);
    if (!list.length) return [];
    const isOpen = !toggled.has(title);
    return [{ key: title, title, isOpen, class: 'is-section' }, ...(isOpen ? sorted(list).flatMap(typeRows) : [])];
  });
}
