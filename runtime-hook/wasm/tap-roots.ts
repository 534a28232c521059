import type { BlazorInternals } from '../boot/blazor-global.ts';
import { onAssigned } from '../boot/on-assigned.ts';
import { Roots } from '../dom/roots.ts';
import type { Session } from '../session/session.ts';

export function tapRoots(internals: BlazorInternals, session: Session): Roots {
  const roots = new Roots('webassembly');
  const update = (json: string): void => session.guard(() => roots.update(json));
  onAssigned(internals, 'getInitialComponentsUpdate', (get) => () => {
    const operations = get();
    Promise.resolve(operations).then(
      (json) => {
        if (json) update(json);
      },
      () => undefined,
    );
    return operations;
  });
  onAssigned(internals, 'updateRootComponents', (apply) => (json, ...rest) => {
    update(json);
    apply(json, ...rest);
  });
  onAssigned(internals, 'attachRootComponentToElement', (attach) => (marker, component, ...rest) => {
    attach(marker, component, ...rest);
    session.guard(() => roots.attached(marker, component));
  });
  return roots;
}
