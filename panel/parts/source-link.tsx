import type { VNode } from 'preact';
import { fileNameOf, placeText } from '../../analysis/text/trigger-text.ts';
import type { SourceLocation } from '../../protocol/components.ts';
import { useStore } from '../state/store.ts';

/** The path comes from the page, so it can be nothing but a path. One on another machine's share is not opened. */
function editorUrl(template: string, { file, line }: SourceLocation): string | undefined {
  const isLocal = /^([a-z]:)?[\\/][^\\/]/i.test(file);
  // A deterministic build puts this in place of the repository's folder.
  const isMapped = file.startsWith('/_/');
  if (!isLocal || isMapped) return undefined;
  const parts = file.split(/[\\/]/);
  const path = parts.map((part, index) => (index ? encodeURIComponent(part.toWellFormed()) : part)).join('/');
  const rootedPath = path.startsWith('/') ? path : `/${path}`;
  return template
    .replace(/\/?\{path\}/, (found) => (found.startsWith('/') ? rootedPath : path))
    .replace('{line}', String(line));
}

/** Opens a file in the user's editor. */
export function SourceLink({ source, isWholeFile }: { source: SourceLocation; isWholeFile?: boolean }): VNode {
  const { settings, feed } = useStore();
  const url = editorUrl(settings.value.editor, source);
  const text = isWholeFile ? fileNameOf(source) : placeText(source);
  if (!url) return <span title={source.file}>{text}</span>;
  const { openUrl } = feed.connection;
  return (
    <a
      class="link source"
      href={url}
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
