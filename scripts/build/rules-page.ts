import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { Marked } from 'marked';
import { inRoot } from '../paths.ts';

const STYLE = `:root{color-scheme:light dark}body{max-width:46em;margin:2em auto;padding:0 1em;font:15px/1.5 system-ui,sans-serif}
h3{margin-top:2em}h3:target{background:#fc03}pre{overflow:auto;padding:.8em;border-radius:6px;background:#8881}code{font-size:.9em}
table{border-collapse:collapse}td,th{padding:.3em .8em .3em 0;border-bottom:1px solid #8884;text-align:left;vertical-align:top}`;

/** The panel links each finding to its entry, so that page of the manual ships with it. Other pages do not. */
export async function writeRulesPage(folder: string): Promise<void> {
  const marked = new Marked({
    renderer: {
      heading: ({ depth, text }) => `<h${depth} id="${text.toLowerCase().replace(/\W+/g, '-')}">${text}</h${depth}>`,
      link: ({ href, text }) => (href.startsWith('#') ? false : text),
      image: () => '',
    },
  });
  const body = await marked.parse(await readFile(inRoot('docs', 'findings.md'), 'utf8'));
  await writeFile(
    path.join(folder, 'findings.html'),
    `<!doctype html><html lang="en"><meta charset="utf-8"><title>RenderScope findings</title><style>${STYLE}</style>${body}</html>`,
  );
}
