/** Reads the members of a JSON object. One that is absent or null is empty, and one of another type throws. */
export class Fields {
  readonly #members: Record<string, unknown>;

  constructor(value: unknown) {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      throw new TypeError('not a JSON object');
    }
    this.#members = value as Record<string, unknown>;
  }

  static parse(text: string): Fields {
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      // The parser's own message quotes the text, which may hold a token.
      throw new TypeError('not JSON');
    }
    return new Fields(value);
  }

  raw(name: string): unknown {
    return this.#members[name] ?? undefined;
  }

  text(name: string): string {
    const value = this.raw(name) ?? '';
    if (typeof value !== 'string') throw new TypeError(`${name} is not a string`);
    return value;
  }

  integer(name: string): number {
    const value = this.raw(name) ?? 0;
    if (typeof value !== 'number' || !Number.isInteger(value)) throw new TypeError(`${name} is not an integer`);
    return value;
  }

  texts(name: string): string[] {
    const value = this.raw(name) ?? [];
    if (!isStrings(value)) throw new TypeError(`${name} is not a list of strings`);
    return value;
  }
}

export function isStrings(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}
