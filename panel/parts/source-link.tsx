import type { VNode } from 'preact';
import { fileNameOf, placeText } from '../../analysis/text/trigger-text.ts';
import type { SourceLocation } from '../../protocol/components.ts';
import { editorUrl, needsCommand } from '../state/editors.ts';
import { useStore } from '../state/store.ts';

/** Opens a file in the user's editor. */
export function SourceLink({ source, isWholeFile }: { source: SourceLocation; isWholeFile?: boolean }): VNode {
  const { settings, feed } = useStore();
  const { openUrl, editorPage } = feed.connection;
  const url = editorUrl(settings.value, source, editorPage);
  const text = isWholeFile ? fileNameOf(source) : placeText(source);
  if (!url) return <span title={source.file}>{text}</span>;
  return (
    <a
      class="link source"
      href={url}
      target={needsCommand(settings.value.editor) ? '_blank' : undefined}
      title={`Open ${source.file} in the editor`}
      onClick={(event) => {
        if (!openUrl) return;
        event.preventDefault();
        openUrl(url);
      }}
    >
      {text}
    </a>
  );
}
