import type { ComponentInfo } from '../protocol/components.ts';

const MODES: Record<string, string | undefined> = {
  server: 'InteractiveServer',
  webassembly: 'InteractiveWebAssembly',
  auto: 'InteractiveAuto',
};

interface Operation {
  type: string;
  ssrComponentId: number;
  marker?: { type: string };
}

/** The render mode of each root in a Blazor Web App. Only the page's markers tell it, and only while they are activated. */
export class RootModes {
  /** By the id of the marker. */
  private readonly roots = new Map<string, { mode?: string; component?: number }>();

  /** Blazor asks a renderer to add, update or remove roots. */
  update(json: string): void {
    for (const { type, ssrComponentId, marker } of (JSON.parse(json) as { operations?: Operation[] }).operations ??
      []) {
      if (type === 'add') this.roots.set(String(ssrComponentId), { mode: MODES[marker?.type ?? ''] });
      else if (type === 'remove') this.roots.delete(String(ssrComponentId));
    }
  }

  /** The renderer answers with the component that it made for a marker. */
  attached(marker: string, component: number): void {
    const root = this.roots.get(marker);
    if (root) root.component = component;
  }

  label(components: ComponentInfo[]): void {
    for (const info of components) {
      if (info.parent === null)
        info.mode = [...this.roots.values()].find(({ component }) => component === info.id)?.mode;
    }
  }
}
