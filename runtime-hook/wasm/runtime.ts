/** The part of .NET's JavaScript API that the hook uses. */
export interface DotnetRuntime {
  /** Releases before 8 lack this. */
  localHeapViewU8(): Uint8Array;
  INTERNAL?: { monoStringToStringUnsafe?: unknown };
  runtimeBuildInfo?: { productVersion?: string };
  /** .NET 10 lists files, where 8 and 9 map their names to hashes. */
  getConfig?(): { linkerEnabled?: boolean; resources?: { pdb?: Record<string, string> | { name: string }[] } };
}

declare const getDotnetRuntime: ((id: number) => Partial<DotnetRuntime> | undefined) | undefined;

export function findRuntime(): DotnetRuntime | undefined {
  const runtime = typeof getDotnetRuntime === 'function' ? getDotnetRuntime(0) : undefined;
  return runtime?.localHeapViewU8 && (runtime as DotnetRuntime);
}

/** From .NET 11 the runtime can be CoreCLR, whose objects are laid out otherwise. Blazor's own script tells it this way. */
export const isMono = ({ runtimeBuildInfo, INTERNAL }: DotnetRuntime): boolean =>
  parseInt(runtimeBuildInfo?.productVersion ?? '') < 11 || typeof INTERNAL?.monoStringToStringUnsafe === 'function';
