import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Preview } from '../../../../protocol/values.ts';

const NUMBER_TYPE = /^(s?byte|u?(short|int|long)|nu?int|float|double|decimal|Half|U?Int128|BigInteger)\??$/;
const OTHER_SIMPLE_TYPE = /^(string|char|bool|Guid|Date(Time|TimeOffset|Only)|Time(Span|Only))\??$/;

/** Whether a value can be typed in. A text that is shown cut cannot: it would be saved cut. */
export const isSimple = ({ kind, type = '', expandable }: Preview): boolean =>
  kind === 'enum' ||
  (kind !== 'redacted' &&
    kind !== 'unknown' &&
    !expandable &&
    (NUMBER_TYPE.test(type) || OTHER_SIMPLE_TYPE.test(type) || (kind === 'null' && type.endsWith('?'))));

interface Props {
  name: string;
  value: Preview;
  /** Gives the reason when the app refuses the text. */
  onSubmit: (text: string) => Promise<string | undefined>;
  onClose: () => void;
}

/** Enter applies the text, and Escape or leaving the box drops it. A refused text stays, with the reason. */
export function ValueEditor({ name, value, onSubmit, onClose }: Props): VNode {
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(value.text);
  const [problem, setProblem] = useState<string>();
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, []);

  const close = (): void => input.current?.closest<HTMLElement>('.rows')?.focus();

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') void onSubmit(text).then((reason) => (reason ? setProblem(reason) : close()));
    if (event.key !== 'Escape') return;
    // DevTools would open its drawer.
    event.stopPropagation();
    close();
  }

  return (
    <>
      <input
        ref={input}
        class="mono value-editor"
        aria-label={`New value of ${name}`}
        aria-invalid={!!problem}
        spellcheck={false}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={onClose}
      />
      {problem && (
        <span class="editor-problem" role="alert">
          {problem}
        </span>
      )}
    </>
  );
}
