const LONGEST_NAME = 34;

/** The name with all type arguments that stand deeper than `levels` left out. */
function downTo(name: string, levels: number): string {
  let depth = 0;
  let kept = '';
  for (const letter of name) {
    if (letter === '>') depth--;
    if (depth <= levels) kept += letter;
    if (letter === '<' && depth === levels) kept += '…';
    if (letter === '<') depth++;
  }
  return kept;
}

/** Folds a long generic name from the inside out, as in `CascadingValue<MudDataGrid<…>>`. The type itself stays whole. */
export function shortTypeName(name: string): string {
  if (name.length <= LONGEST_NAME) return name;
  const oneLevel = downTo(name, 1);
  return oneLevel.length <= LONGEST_NAME ? oneLevel : downTo(name, 0);
}
