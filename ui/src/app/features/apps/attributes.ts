import type { App } from '@core/api/types';

export type Kind = 'string' | 'integer' | 'boolean' | 'choice';

export interface Attribute {
  name: string;
  kind: Kind;
  /** Only a choice has any. */
  choices: string[];
}

export const KIND_TITLES: Record<Kind, string> = {
  string: 'Text',
  integer: 'Whole number',
  boolean: 'Yes or no',
  choice: 'One of a list',
};

export function attributesOf(schema: App['attributes']): Attribute[] {
  return Object.entries(schema).map(([name, kind]) =>
    Array.isArray(kind) ? { name, kind: 'choice', choices: kind } : { name, kind, choices: [] },
  );
}

export function schemaOf(attributes: readonly Attribute[]): App['attributes'] {
  return Object.fromEntries(attributes.map(({ name, kind, choices }) => [name, kind === 'choice' ? choices : kind]));
}

/** Only an assignment can carry values, so attributes close an app just as `assigned_only` does. */
export function needsAssignment(app: Pick<App, 'assigned_only' | 'attributes'>): boolean {
  return app.assigned_only || Object.keys(app.attributes).length > 0;
}

/** A stored value as the text of its control. One that does not fit today's schema gives none. */
export function textOf({ kind, choices }: Attribute, value: unknown): string {
  if (typeof value === 'string') return kind === 'string' || choices.includes(value) ? value : '';
  if (typeof value === 'number') return kind === 'integer' ? String(value) : '';
  return typeof value === 'boolean' && kind === 'boolean' ? String(value) : '';
}

export function valueOf({ kind }: Attribute, text: string): string | number | boolean {
  if (kind === 'integer') return Number(text);
  return kind === 'boolean' ? text === 'true' : text;
}

/** A stored value for people, whatever its kind. */
export function displayed(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'string' ? value : JSON.stringify(value);
}
