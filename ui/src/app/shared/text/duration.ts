import { counted } from './words';

/** The seconds in each unit, from the smallest. */
export const UNITS = { second: 1, minute: 60, hour: 3600, day: 86_400 } as const;

export type Unit = keyof typeof UNITS;

export const UNIT_NAMES = Object.keys(UNITS) as Unit[];

/** Seconds in the largest unit that loses nothing. */
export function inLargestUnit(seconds: number): { count: number; unit: Unit } {
  const unit = UNIT_NAMES.findLast((name) => seconds % UNITS[name] === 0) ?? 'second';
  return { count: seconds / UNITS[unit], unit };
}

export function durationText(seconds: number): string {
  const { count, unit } = inLargestUnit(seconds);
  return counted(count, unit);
}
