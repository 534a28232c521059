import { marked } from 'marked';
import { expect, test } from 'vitest';
import { sample } from '../../test/support/samples.ts';
import { findingsIn } from '../analysis.ts';
import { findingMarkdown } from './finding-markdown.ts';
import { Redactor } from './redactor.ts';

test('a finding has its rule, line and fix, with the code in a block', async () => {
  const recording = await sample('server/SelfCascade-broken');
  const html = await marked(findingMarkdown(findingsIn(recording)[0]!, new Redactor(recording)));
  expect(html).toMatch(
    /^<h3>A cascade notifies .*<\/h3>\n<p>RenderScope (hint|warning) <code>cascade-fanout<\/code>: /,
  );
  expect(html).toMatch(/Where:<\/strong> SelfCascade, SelfCascade.razor:\d+</);
  expect(html).toMatch(/<pre><code class="language-razor">IsFixed=/);
});

test('the app’s text stays text, and its secrets stay out', async () => {
  const recording = await sample('server/UnkeyedRows-broken');
  recording.queries.add('?code=ZQfromquery');
  const message = 'It threw <img src=x> [a](b) *c* at Server=db;Password=ZQplanted; and ZQfromquery';
  const html = await marked(findingMarkdown({ ...findingsIn(recording)[0]!, message }, new Redactor(recording)));
  expect(html).toContain('It threw &lt;img src=x&gt; [a](b) *c* at Server=db;Password=redacted');
  expect(html).not.toContain('ZQ');
});
