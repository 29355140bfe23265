import type { AuditEntry } from '@core/api/types';
import { exactly } from '@shared/text/time';
import { capitalized, spaced } from '@shared/text/words';
import { FIELD_TITLES } from './field-titles';

export interface Change {
  title: string;
  before?: string;
  after?: string;
}

const TIMESTAMP = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;

/** Any JSON value as text for people. An object takes a line for each member that says something. */
export function valueText(value: unknown): string {
  if (value === null || value === undefined || value === '') return 'none';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number') return String(value);
  if (typeof value === 'string') return TIMESTAMP.test(value) && Date.parse(value) ? exactly(Date.parse(value)) : value;
  if (Array.isArray(value)) return value.map(valueText).join(value.some(isObject) ? '\n\n' : ', ') || 'empty list';

  const lines = Object.entries(value)
    .filter(([, member]) => (Array.isArray(member) ? member.length > 0 : Boolean(member) || member === 0))
    .map(([name, member]) => {
      const text = valueText(member);
      return `${spaced(name)}:${text.includes('\n') ? `\n${text}`.replaceAll('\n', '\n  ') : ` ${text}`}`;
    });
  return lines.join('\n') || 'none';
}

export function changesOf(entry: Pick<AuditEntry, 'old' | 'new'>): Change[] {
  const textIn = (values: AuditEntry['new'], name: string) =>
    values && name in values ? fieldText(name, values) : undefined;
  return Object.keys({ ...entry.old, ...entry.new }).map((name) => ({
    title: capitalized(FIELD_TITLES[name] ?? spaced(name)),
    before: textIn(entry.old, name),
    after: textIn(entry.new, name),
  }));
}

function fieldText(name: string, values: Record<string, unknown>): string {
  const value = values[name];
  // For a key or a trust, which is what has an owner, "none" would say the opposite.
  if (name === 'permissions' && value === null && 'owner' in values) return 'no limit';
  if (name !== 'claims' || !isObject(value) || Array.isArray(value)) return valueText(value);
  // The names of the claims that a trust pins are a platform's, so they are not turned into words.
  const lines = Object.entries(value).map(([claim, pinned]) => `${claim}: ${valueText(pinned)}`);
  return lines.join('\n') || 'none';
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}
