import type { Preview } from '../../../protocol/values.ts';
import { methodOf } from '../../../recording/methods.ts';
import type { Component } from '../../../recording/model.ts';
import { isCallback, isFragment, type Change } from '../../causes/change-detection.ts';
import { fix, sentences, type Fix, type Sighting } from '../rule.ts';
import { camel, pascal, tagOf } from '../wording.ts';

/** A child that Blazor could not skip. */
export interface Unskipped {
  author: Component;
  child: Component;
  /** All the parameters that count as changed. The first is named. */
  changes: [Change, ...Change[]];
  instances: number;
  /** The child is the user's, and has never shown a change inside an object that it was passed again. */
  canCompare: boolean;
}

/** Unlike `ShouldRender`, this leaves the renders after the component's own events alone. */
const SKIP_SAME_PARAMETERS = [
  'private IReadOnlyDictionary<string, object?>? lastParameters;',
  'public override Task SetParametersAsync(ParameterView parameters)',
  '{',
  '    var last = lastParameters;',
  '    lastParameters = parameters.ToDictionary();',
  '    var isSame = last?.Count == lastParameters.Count && !lastParameters.Except(last).Any();',
  '    return isSame ? Task.CompletedTask : base.SetParametersAsync(parameters);',
  '}',
];

function callbackAdvice({ child, changes: [{ name }] }: Unskipped, value: Preview): Fix {
  const method = methodOf(value);
  if (method?.form !== 'named' || method.local)
    return sentences(
      `A lambda that captures a loop’s item is new each time. Pass <${tagOf(child)}> one method as ${name},`,
      'and have it give that method the item. Or move these tags into a component that renders less often.',
    );
  const property = `${pascal(name)}Callback`;
  const field = camel(property);
  const argument = value.type?.replace('EventCallback', '');
  return fix(
    `Make the callback once. Set the first line on the <${tagOf(child)}>, and add the rest to the @code block.`,
    `${name}="${property}"`,
    `private ${value.type}? ${field};`,
    `private ${value.type} ${property} => ${field} ??= EventCallback.Factory.Create${argument}(this, ${method.member});`,
  );
}

const isSameAgain = ({ likeness, new: value }: Change): boolean =>
  (likeness === 'same' || likeness === 'equal') && !!value && !isFragment(value);

/** Whether the tag is given something of its author's that is more than markup. */
export const isGivenState = ({ changes }: Unskipped): boolean =>
  changes.some(
    ({ new: value, likeness }) =>
      !!value && (isFragment(value) ? !!value.captures : likeness !== 'other' || value.kind === 'delegate'),
  );

/** A change that lets Blazor skip the child where it stands. */
export function adviceInPlace(unskipped: Unskipped): Fix | undefined {
  const { child, changes, canCompare } = unskipped;
  const [{ name, new: value }] = changes;
  if (value && isCallback(value) && changes.length === 1) return callbackAdvice(unskipped, value);
  if (!canCompare || !changes.every(isSameAgain)) return undefined;
  return {
    advice: sentences(
      `Add this to the @code block of ${tagOf(child)}, so that it ignores parameters that are all the same as before.`,
      `To show a change inside ${name}, then pass it a new object.`,
    ),
    code: SKIP_SAME_PARAMETERS,
  };
}

export function adviceToMoveTag({ author, child, changes, instances }: Unskipped, usesState: boolean): string {
  const [{ name, new: value, likeness }] = changes;
  return sentences(
    `Move ${instances > 1 ? 'these tags' : `the <${tagOf(child)}>`} out of ${tagOf(author)}, into a component that takes no parameters,`,
    'or only strings, numbers and enums. Blazor skips such a component while those stay the same.',
    usesState &&
      `That works only if the fields and handlers that ${instances > 1 ? 'they use' : 'it uses'} can move too.`,
    likeness === 'other' && value?.kind !== 'delegate' && `Make the value of ${name} there.`,
  );
}

/** Moving the tag would take along the handler that makes it render. */
export const adviceToMoveHandler = ({ author, child }: Unskipped): string =>
  sentences(
    `The event came from inside the <${tagOf(child)}>, and Blazor renders ${tagOf(author)} after each of its handlers.`,
    'If this is felt, move the control, its handler and the state that it changes into a small component.',
  );

export const advisesComparing = ({ fix: given }: Sighting): boolean =>
  typeof given !== 'string' && given.code === SKIP_SAME_PARAMETERS;
