import type { Frame } from '../../protocol/frames.ts';
import type { Preview } from '../../protocol/values.ts';
import { nameOf, type Component } from '../../recording/model.ts';
import { bytesText } from '../text/cost-text.ts';
import { milliseconds, plural } from '../text/words.ts';
import type { Cost } from './rule.ts';

/** As a tag in Razor, which has no type arguments. */
export const tagOf = (component: Component): string => nameOf(component).replace(/<.*/, '');

export const frameTag = (frame: Frame | undefined): string =>
  frame?.type === 'Element' || frame?.type === 'Component' ? (frame.name ?? 'Component').replace(/<.*/, '') : 'div';

export const camel = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);

export const pascal = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** The characters of a short string. Undefined for any other value. */
export function stringIn({ kind, text }: Preview): string | undefined {
  return kind === 'string' ? /^"([^\\]*)"$/.exec(text)?.[1] : undefined;
}

export function costText({ batches, renders, edits, created, disposed, bytes, ms }: Cost): string {
  return [
    batches && plural(batches, 'batch', 'batches'),
    renders && plural(renders, 'render'),
    edits && plural(edits, 'edit'),
    created && `${created.toLocaleString('en-US')} created`,
    disposed && `${disposed.toLocaleString('en-US')} disposed`,
    bytes && bytesText(Math.round(bytes)),
    ms && milliseconds(ms),
  ]
    .filter(Boolean)
    .join(', ');
}
