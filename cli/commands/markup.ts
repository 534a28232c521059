import { htmlOf } from '../../analysis/static/static-html.ts';
import { markupAt } from '../../recording/markup.ts';
import { isAlive } from '../../recording/model.ts';
import { rootsAt } from '../../recording/tree.ts';
import { load, momentAfter, wholePageFor } from '../files/load.ts';
import { InputError } from '../input-error.ts';
import { printJson } from '../output/terminal.ts';

/** Control characters, and marks that reorder text, become character references, which mean the same in HTML and nothing to a terminal. */
const harmless = (html: string): string =>
  html.replace(/[^\P{Cc}\t\n]|[\p{Bidi_Control}\u2028\u2029]/gu, (char) => `&#${char.charCodeAt(0)};`);

export async function markup(
  file: string,
  options: { at?: number; component?: string; static?: boolean; json?: boolean },
): Promise<void> {
  const recording = await load(file);
  const page = wholePageFor(recording, { ...options, static: options.static ?? /^#?s/.test(options.component ?? '') });
  const moment = page?.moment ?? momentAfter(recording, options.at);
  let components = page?.roots ?? rootsAt(recording, moment);
  if (options.component !== undefined) {
    const chosen = recording.component(options.component.replace(/^#/, ''));
    if (!chosen || !isAlive(chosen, moment))
      throw new InputError(`there is no component ${options.component} after that batch`);
    components = [chosen];
  }
  const roots = components.map((root) => ({
    id: root.id,
    type: root.info.type?.name,
    html: page ? htmlOf(root, page) : markupAt(root, moment),
  }));
  const html = roots
    .map((root) => root.html)
    .filter(Boolean)
    .join('\n');
  if (options.json) printJson({ html, roots });
  else process.stdout.write(`${harmless(html)}\n`);
}
