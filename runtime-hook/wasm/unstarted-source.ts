import type { Answer, RendererInfo } from '../../protocol/messages.ts';
import type { Roots } from '../dom/roots.ts';
import type { SessionContext } from '../session/session-context.ts';
import type { Source } from '../session/source.ts';

/** A renderer that threw before its first batch, and so before its heap could be read. */
export class UnstartedSource implements Source {
  readonly runsInPage = true;
  readonly serial = 0;
  readonly info: RendererInfo;

  constructor(
    id: number,
    readonly roots: Roots,
    private readonly session: SessionContext,
  ) {
    this.info = { id, host: 'WebAssembly', capabilities: [], limitation: 'it threw before its first batch', serial: 0 };
  }

  start(): void {
    this.session.send({ kind: 'renderer', info: this.info });
  }

  stop(): void {
    // It reads nothing.
  }

  answer(): Answer {
    throw new Error('the app has not rendered');
  }
}
