import type { VNode } from 'preact';
import { useStore } from '../state/store.ts';

export function MyCodeSwitch(): VNode {
  const { myCode, settings } = useStore();
  return (
    <label
      class="check my-code"
      title="Show your components and the tags that you wrote. Fold away the insides of libraries."
    >
      <input
        type="checkbox"
        name="myCode"
        checked={myCode.isOn.value}
        onChange={({ currentTarget }) => settings.change({ foldsLibraries: currentTarget.checked })}
      />
      My code
    </label>
  );
}
