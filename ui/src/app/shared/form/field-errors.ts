import type { Failure } from '@core/api/failure';
import { capitalized, spaced } from '../text/words';

export interface PlacedErrors {
  byField: Partial<Record<string, string[]>>;
  /** What belongs to no field of the form. It is shown above the buttons, so that no refusal goes unseen. */
  general: string[];
}

export const NO_ERRORS: PlacedErrors = { byField: {}, general: [] };

/**
 * Puts each message of a refusal at its field. One about `roles[2]` may go to `roles`, and one about `params` that
 * quotes "book" to `params.book`.
 */
export function placeErrors(failure: Failure, fields: readonly string[]): PlacedErrors {
  const placed: PlacedErrors = { byField: {}, general: [] };
  for (const { field, message, line } of failure.fields) {
    const quoted = [...message.matchAll(/"([^"]+)"/g)].map(([, member = '']) => `${field}.${member}`);
    const name = [field, field.replace(/[.[].*/, ''), ...quoted].find((candidate) => fields.includes(candidate));
    const text = line ? `Line ${line}: ${message}` : message;
    if (name) (placed.byField[name] ??= []).push(capitalized(text));
    else placed.general.push(line || !field ? capitalized(text) : `${capitalized(spaced(field))}: ${text}`);
  }
  if (Object.keys(placed.byField).length === 0 && !placed.general.includes(failure.message)) {
    placed.general.unshift(failure.message);
  }
  return placed;
}
