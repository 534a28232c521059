/** Joins the names, leaving out those that a condition has turned off. */
export const classNames = (...names: (string | false | undefined)[]): string => names.filter(Boolean).join(' ');
