export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Turns a name such as `service_account` into words. */
export function spaced(name: string): string {
  return name.replace(/[._]+/g, ' ');
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function listed(words: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(words);
}

/** Up to two letters for an avatar, from a name or an email address. */
export function initials(name: string): string {
  const words = name.replace(/@.*/, '').match(/[\p{L}\p{N}]+/gu) ?? [];
  const letters = words.slice(0, 2).map((word) => Array.from(word)[0]);
  return letters.join('').toUpperCase() || '?';
}

export const SEPARATOR = /[\s,]/;

/** The entries of text that was typed or pasted as a list. */
export function entriesOf(text: string, separator = SEPARATOR): string[] {
  return text
    .split(separator)
    .map((entry) => entry.trim())
    .filter(Boolean);
}
