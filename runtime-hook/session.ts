import { PROTOCOL_VERSION, type Command, type InspectCommand } from '../protocol/channel.ts';
import { messageOf } from '../protocol/errors.ts';
import type { HookMessage, MessageOf, PageState, PageStatus, RendererInfo } from '../protocol/messages.ts';
import { stateBeforeBatches, type BlazorGlobal } from './blazor-global.ts';

/** Where one renderer's records come from. */
export interface Source {
  readonly info: RendererInfo;
  start(): MessageOf<'renderer'>;
  stop(): void;
  inspect(command: InspectCommand): Pick<MessageOf<'inspected'>, 'values' | 'expansion'>;
}

export interface Outlet {
  /** False when nobody listens. */
  message(json: string): boolean;
  status(json: string): void;
}

/** The hook's life in one document: what was found, whether anyone is reading, and what went wrong. */
export class Session {
  isRecording = false;
  private readonly document = Math.random().toString(36).slice(2);
  private readonly sources: Source[] = [];
  private blazor: BlazorGlobal | undefined;
  private isUnsupported = false;
  private fault: string | undefined;

  constructor(private readonly outlet: Outlet) {}

  private get state(): PageState {
    if (this.isUnsupported) return 'unsupported';
    return this.sources.length ? 'running' : stateBeforeBatches(this.blazor);
  }

  /**
   * Recording begins at once, before anyone has answered, so that an open panel cannot miss the first batch. With no
   * panel the answer is `detach`, and it comes while .NET is still loading.
   */
  found(blazor: BlazorGlobal): void {
    this.blazor = blazor;
    this.isRecording = true;
    this.announce();
  }

  add(source: Source): void {
    this.sources.push(source);
    this.announce();
    if (this.isRecording) this.send(source.start());
  }

  markUnsupported(): void {
    this.isUnsupported = true;
    this.announce();
  }

  announce(): void {
    // The query and the fragment are left out: sign-in flows put tokens there.
    const url = location.origin + location.pathname;
    this.send({ kind: 'page', protocol: PROTOCOL_VERSION, document: this.document, url, state: this.state });
  }

  /** Runs hook code. Whatever it throws ends the capture with a message, and never reaches the app. */
  guard<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.fault = messageOf(error);
      const fault: HookMessage = {
        kind: 'fault',
        message: this.fault,
        stack: error instanceof Error ? error.stack : undefined,
      };
      if (this.isRecording) this.outlet.message(JSON.stringify(fault));
      this.stop();
      return undefined;
    }
  }

  send(message: HookMessage): void {
    if (this.isRecording && !this.guard(() => this.outlet.message(JSON.stringify(message)))) this.stop();
  }

  receive(command: Command): void {
    switch (command.kind) {
      case 'attach':
        return this.attach();
      case 'detach':
        return this.stop();
      case 'inspect':
        return this.inspect(command);
      case 'status': {
        const status: PageStatus = {
          state: this.state,
          renderers: this.sources.map(({ info }) => info),
          fault: this.fault,
        };
        return this.outlet.status(JSON.stringify(status));
      }
    }
  }

  private attach(): void {
    // The top frame answers for the tab. Other frames stay silent unless they have something to show.
    if (!this.blazor && window.top !== window) return;
    this.isRecording = true;
    this.fault = undefined;
    this.announce();
    for (const source of this.sources) this.guard(() => this.isRecording && this.send(source.start()));
  }

  private stop(): void {
    this.isRecording = false;
    for (const source of this.sources) source.stop();
  }

  /** Works while recording is paused too. A value that cannot be read fails only its own request. */
  private inspect(command: InspectCommand): void {
    const answer: MessageOf<'inspected'> = { kind: 'inspected', request: command.request };
    try {
      const source = this.sources.find(({ info }) => info.id === command.renderer);
      if (!source) throw new Error('the app is no longer running');
      Object.assign(answer, source.inspect(command));
    } catch (error) {
      answer.error = messageOf(error);
    }
    this.outlet.message(JSON.stringify(answer));
  }
}
