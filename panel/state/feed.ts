import { signal } from '@preact/signals';
import type { Command, Question } from '../../protocol/channel.ts';
import type { Connection } from '../../protocol/connection.ts';
import { MessageReader } from '../../protocol/message-reader.ts';
import type { Answer, HookMessage, MessageOf } from '../../protocol/messages.ts';
import { ProtocolError } from '../../protocol/validate.ts';
import type { Component } from '../../recording/model.ts';
import { EventWatchdog } from '../../recording/event-watchdog.ts';
import { bytesFor } from '../../recording/memory.ts';
import { Recording } from '../../recording/recording.ts';
import { isHeapFull } from './heap-check.ts';
import type { Settings } from './settings.ts';

export interface FeedListener {
  /** After each change to the recording, which may by then be a new one. `message` is what changed it. */
  onChange(message?: HookMessage): void;
  onPointed(frame: number, message: MessageOf<'pointed'>): void;
}

/** Keeps a recording up to date with the inspected tab, and asks the app for live values. */
export class Feed {
  recording = new Recording();
  /** Why the recording has a gap that the user did not ask for. */
  readonly gapReason = signal<'behind' | 'full' | undefined>(undefined);
  readonly isPaused = signal(false);
  readonly unreachable = signal<'page' | 'extension' | undefined>(undefined);
  /** Why the last message that was refused was refused. */
  readonly refusal = signal<string | undefined>(undefined);

  private readonly watchdog = new EventWatchdog(({ frame, message }) => this.record(frame, message, 0));
  private readonly reader = new MessageReader();
  private hasTopFrameLeft = false;
  private nextRequest = 1 + Math.floor(Math.random() * 2 ** 40);
  private readonly questions = new Map<number, { frame: number; resolve: (answer: Answer) => void }>();

  constructor(
    readonly connection: Connection,
    private readonly settings: Settings,
    private readonly listener: FeedListener,
  ) {
    connection.open({
      onMessage: (frame, json) => this.parse(frame, json),
      onLeft: (frame) => {
        this.reader.forget(frame);
        this.receive(frame, { kind: 'left' }, 0);
      },
      onBehind: () => (this.gapReason.value = 'behind'),
      onUnreachable: (what) => (this.unreachable.value = what),
    });
  }

  /** An outline would add nothing to a tree that is there, and would stay in a history. */
  private get isBlank(): boolean {
    const { batches, responses, renderers } = this.recording;
    return !batches.length && !responses.all.length && renderers.every(({ snapshots }) => !snapshots);
  }

  setPaused(isPaused: boolean): void {
    this.isPaused.value = isPaused;
    this.gapReason.value = undefined;
    this.watchdog.stop();
    this.connection.send({ kind: isPaused ? 'detach' : 'attach' });
  }

  clear(): void {
    this.recording.clear();
    this.refusal.value = undefined;
    this.gapReason.value = undefined;
    this.listener.onChange();
  }

  reloadPage(): void {
    this.connection.reloadPage();
  }

  ask({ renderer, info }: Component, question: Question): Promise<Answer> {
    return this.request(renderer.page.frame, (request) => ({
      ...question,
      request,
      renderer: renderer.info.id,
      component: info.id,
    }));
  }

  request(frame: number, command: (request: number) => Command): Promise<Answer> {
    const request = this.nextRequest++;
    this.connection.send(command(request), frame);
    return new Promise((resolve) => this.questions.set(request, { frame, resolve }));
  }

  private parse(frame: number, json: unknown): void {
    try {
      const received = this.reader.read(frame, json);
      if (received) this.receive(frame, received.message, bytesFor(received));
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      this.refusal.value = error.message;
      this.recording.note('refused');
    }
  }

  private receive(frame: number, message: HookMessage, size: number): void {
    if (message.kind === 'pointed') return this.listener.onPointed(frame, message);
    if (message.kind === 'answer' && !message.late) return this.answer(frame, message.request, message);
    if (message.kind === 'renderer' && message.info.isOutline && !this.isBlank) return;
    // A page message that brings styles only adds to the page that is there.
    const isInterruption = message.kind === 'left' || (message.kind === 'page' && !message.look);
    if (isInterruption) this.answerAll(frame, { error: 'the connection to the page was interrupted' });
    if (message.kind === 'page') this.enterPage(frame, message);
    else if (message.kind === 'left') this.hasTopFrameLeft ||= frame === 0;
    else if (this.isPaused.value) return;
    this.watchdog.note({ frame, message });
    if (!this.recording.ignores({ frame, message })) this.record(frame, message, size);
  }

  private record(frame: number, message: HookMessage, size: number): void {
    const { memoryMb } = this.settings.value;
    this.recording.budget = memoryMb * 2 ** 20;
    this.recording.add({ frame, message }, size);
    if (isHeapFull(size, memoryMb)) this.dropRecording();
    this.listener.onChange(message);
  }

  /** The live components are no history that could be dropped, and a page can send them without end. */
  private dropRecording(): void {
    this.setPaused(true);
    this.recording = new Recording();
    this.reader.forget(0);
    this.gapReason.value = 'full';
  }

  /** A new page in the tab begins a new recording, unless the user keeps the history. */
  private enterPage(frame: number, { document, state, staticState, look }: MessageOf<'page'>): void {
    const top = this.recording.pages.get(0);
    const isNewDocument = frame === 0 && !!top && top.document !== document;
    if (this.hasTopFrameLeft || isNewDocument) {
      if (!this.settings.value.keepsHistory) this.recording = new Recording();
      this.refusal.value = undefined;
      if (this.gapReason.value === 'behind') this.gapReason.value = undefined;
    }
    this.hasTopFrameLeft = false;
    this.unreachable.value = undefined;
    if (this.isPaused.value) this.connection.send({ kind: 'detach' }, frame);
    else if ((staticState ?? state !== 'none') && !look) this.connection.send({ kind: 'static' }, frame);
  }

  private answer(frame: number, request: number, answer: Answer): void {
    const question = this.questions.get(request);
    if (question?.frame !== frame) return;
    this.questions.delete(request);
    question.resolve(answer);
  }

  private answerAll(frame: number, answer: Answer): void {
    for (const request of this.questions.keys()) this.answer(frame, request, answer);
  }
}
