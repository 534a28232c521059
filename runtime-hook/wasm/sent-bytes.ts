import type { BlazorInternals } from '../boot/blazor-global.ts';

type Exports = NonNullable<BlazorInternals['dotNetExports']>;

/**
 * Byte arrays go to .NET ahead of the call that they belong to, and .NET forgets them at the end of any call. So the hook
 * sends them again after a question of its own, and asks none while they wait for a call that .NET has queued.
 */
export class SentBytes {
  isWaiting = false;
  private arrays: Uint8Array[] = [];
  private send: Exports['ReceiveByteArrayFromJS'];

  tap(exports: Exports, isOn: () => boolean): void {
    const send = exports.ReceiveByteArrayFromJS;
    this.send = send;
    exports.ReceiveByteArrayFromJS = (id, data) => {
      if (isOn()) this.keep(id, data);
      send?.(id, data);
    };
  }

  sendAgain(): void {
    this.arrays.forEach((data, id) => this.send?.(id, data));
  }

  /** .NET has been given the call that they belong to. Unless it has queued that, it has read them. */
  passed(mayBeQueued: boolean): void {
    this.isWaiting ||= mayBeQueued && this.arrays.length > 0;
    this.arrays = [];
  }

  private keep(id: number, data: Uint8Array): void {
    if (id === 0) this.arrays = [];
    this.arrays.push(data);
    queueMicrotask(() => {
      this.arrays = [];
      this.isWaiting = false;
    });
  }
}
