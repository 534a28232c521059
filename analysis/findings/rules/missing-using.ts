import type { Frame } from '../../../protocol/frames.ts';
import { nameOf } from '../../../recording/model.ts';
import { authorOf } from '../../components/authors.ts';
import { errorFactsOf } from '../evidence/batch-errors.ts';
import { watchNewOutputs, type NewOutput } from '../evidence/new-outputs.ts';
import { fix, sentences, type Rule, type Sighting } from '../rule.ts';

const TAG = /<([A-Za-z][\w.:-]*)(?![\w.:-])((?:"[^"]*"|'[^']*'|[^'"<>])*)>/g;
const DIRECTIVE = /(?:^|\s)(@(?:on[a-z]+|bind))(?![\w-])/;
const COMPONENT_NAME = /^[A-Z][\w.]*[a-z]/;
/** HTML ignores case, so these may be meant as elements. */
const HTML_WORDS = new Set(
  `abbr address area article aside audio blockquote body br button canvas caption center code col details dialog div em
  fieldset figure font footer form head header hr html iframe image img input label legend li link main map mark menu
  meta meter nav object ol option output path picture pre progress script search section select small source span strong
  style sub summary sup svg table tbody td template text textarea tfoot th thead time title tr ul video`.split(/\s+/),
);

interface Leftover {
  kind: 'directive' | 'component';
  name: string;
}

function leftoverIn(tag: string, attributes: string): Leftover | undefined {
  if (COMPONENT_NAME.test(tag) && !HTML_WORDS.has(tag.toLowerCase())) return { kind: 'component', name: tag };
  const name = DIRECTIVE.exec(attributes.replace(/"[^"]*"|'[^']*'/g, ''))?.[1];
  return name ? { kind: 'directive', name } : undefined;
}

/** What Razor would have turned into a handler or a component, had it known the name. */
function leftoverOf(frame: Frame): Leftover | undefined {
  if (frame.type === 'Element') return leftoverIn(frame.name, '');
  if (frame.type === 'Attribute') return frame.name.startsWith('@') ? leftoverIn('', frame.name) : undefined;
  if (frame.type !== 'Markup' || !/<[A-Z]|@/.test(frame.text)) return undefined;
  return [...frame.text.matchAll(TAG)]
    .map(([, tag = '', attributes = '']) => leftoverIn(tag, attributes))
    .find(Boolean);
}

function wordsFor({ kind, name }: Leftover, author: string): Pick<Sighting, 'subject' | 'message' | 'fix'> {
  if (kind === 'directive')
    return {
      subject: `${author} events`,
      message: `${name} in ${author} reached the page as plain text, so it does nothing. Razor did not know it as a directive.`,
      fix: fix(`Add this to the top of ${author}, or to _Imports.razor.`, '@using Microsoft.AspNetCore.Components.Web'),
    };
  return {
    subject: `${author} ${name}`,
    message: `<${name}> in ${author} became an HTML element, and not a component. Razor found no component of that name.`,
    fix: sentences(
      `Add a @using for the namespace of ${name}, to the top of ${author} or to _Imports.razor.`,
      'If it has one, check how the name is spelled.',
    ),
  };
}

/** Only the first in a render, since the tags inside an unknown component are unknown too. */
function sightingIn({ holder, output, batch, render }: NewOutput): Sighting | undefined {
  for (const [index, frame] of (output.frames ?? []).entries()) {
    const leftover = leftoverOf(frame);
    if (!leftover) continue;
    const tag = authorOf(holder, output, index);
    const call = tag.written?.call;
    // Markup or a name that the app computes is data, and may be anything.
    const isWrittenSo = call?.kind === 'markup' || (call?.kind === 'element' && call.name !== undefined);
    if (!isWrittenSo || tag.component.info.razor === false) continue;
    const { component } = tag;
    return {
      ...wordsFor(leftover, nameOf(component)),
      severity: 'warning',
      component,
      tag,
      batch,
      render,
      covers: [holder],
    };
  }
  return undefined;
}

/**
 * Proves: the Razor compiler wrote a directive as text, or a component's name as an element.
 * Assumes: a name in Pascal case that is no HTML element was meant as a component.
 */
export const missingUsing: Rule = {
  id: 'missing-using',
  title: 'A @using is missing',
  needs: ['frames'],
  explains: ['failed-batch'],
  watch: ({ report }) =>
    watchNewOutputs((outputs) => {
      for (const output of outputs) {
        const sighting = sightingIn(output);
        if (!sighting) continue;
        const { batch } = output;
        const hasFailed = batch?.error !== undefined && errorFactsOf(batch).refusedName?.startsWith('@');
        report(hasFailed ? { ...sighting, severity: 'error' } : { ...sighting, covers: undefined });
      }
    }),
};
