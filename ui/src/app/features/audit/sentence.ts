import type { AuditEntry } from '@core/api/types';
import { durationText } from '@shared/text/duration';
import { listed, spaced } from '@shared/text/words';
import { PHRASES, roleDifference } from './phrases';
import { valueText } from './values';

/** A run of a sentence. Names are runs of their own, so that they stand out without any markup being built. */
export interface Run {
  text: string;
  name: boolean;
}

const ACTORS: Partial<Record<string, string>> = {
  anonymous: 'Someone',
  daemon: 'The server',
  directory: 'The directory',
  operator: 'The operator',
};

export function sentenceOf(entry: AuditEntry): Run[] {
  const phrase = PHRASES[entry.action] ?? fallback;
  const text = typeof phrase === 'string' ? phrase : phrase(entry);
  const whole = /^[A-Z{]/.test(text) && phrase !== fallback ? text : `{actor} ${text}`;
  // Splitting comes before filling in, so a name that looks like a placeholder stays as it is.
  return whole
    .split(/\{(\w+)\}/)
    .map((part, index) => (index % 2 === 0 ? { text: part, name: false } : { text: filled(part, entry), name: true }))
    .filter((run) => run.text);
}

/** `app.created` reads "created the app". An action that is no plain verb is quoted. */
function fallback({ action, target }: AuditEntry): string {
  const [kind = '', ...rest] = action.split('.');
  const verb = spaced(rest.join(' '));
  const named = target.name || target.id ? ' {target}' : '';
  return /^\w+ed$/.test(verb)
    ? `${verb} the ${spaced(kind)}${named}`
    : `did “${spaced(action)}”${named && ' to'}${named}`;
}

function filled(placeholder: string, entry: AuditEntry): string {
  const { actor, target } = entry;
  switch (placeholder) {
    case 'actor':
      if (actor.type === 'connection') return `The connection ${actor.name || actor.id}`;
      return ACTORS[actor.type] ?? (actor.name || actor.id);
    case 'target':
      return target.name || target.id || 'an unknown account';
    case 'gained':
    case 'lost':
      return listed(roleDifference(entry)[placeholder]);
    case 'old_name':
      return valueText(entry.old?.['name']);
    case 'duration':
      return durationText(Number(entry.new?.['duration']));
    default:
      return valueText(entry.new?.[placeholder] ?? entry.old?.[placeholder]);
  }
}
