/** Text that stays text in HTML or XML: between tags, or in an attribute with double quotes. */
export const escaped = (text: string): string => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
