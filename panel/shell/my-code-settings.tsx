import type { VNode } from 'preact';
import { useStore } from '../state/store.ts';

/** Which assemblies are the user's, and which types are never shown. */
export function MyCodeSettings(): VNode {
  const { settings, myCode } = useStore();
  const { assemblies, isOwn } = myCode.ownership.value;
  const { ownAssemblies, libraryAssemblies, hiddenTypes } = settings.value;

  function mark(assembly: string, isMine: boolean): void {
    const listed = (names: string[], isIn: boolean): string[] =>
      names.filter((name) => name !== assembly).concat(isIn ? assembly : []);
    settings.change({
      ownAssemblies: listed(ownAssemblies, isMine),
      libraryAssemblies: listed(libraryAssemblies, !isMine),
    });
  }

  return (
    <>
      {assemblies.size > 0 && (
        <fieldset class="assemblies">
          <legend>Assemblies that are my code</legend>
          {[...assemblies]
            .sort(([a], [b]) => a.localeCompare(b))
            .map(([name, component]) => (
              <label key={name} class="check wrap">
                <input
                  type="checkbox"
                  name="assembly"
                  value={name}
                  checked={isOwn(component)}
                  onChange={({ currentTarget }) => mark(name, currentTarget.checked)}
                />
                {name}
              </label>
            ))}
        </fieldset>
      )}
      <label>
        Hide these types
        <input
          class="search mono"
          name="hiddenTypes"
          placeholder="NavLink *Icon Shop.Layout.*"
          spellcheck={false}
          defaultValue={hiddenTypes.join(' ')}
          onChange={({ currentTarget }) =>
            settings.change({ hiddenTypes: currentTarget.value.match(/[^\s,]+/g) ?? [] })
          }
        />
      </label>
      <p class="muted">They fold away like the insides of a library. A * stands for anything.</p>
    </>
  );
}
