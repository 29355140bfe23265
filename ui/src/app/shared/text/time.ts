export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const relative = new Intl.RelativeTimeFormat('en');
const date = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });
const dateAndTime = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'long' });

/** "5 minutes ago" or "in 3 days", and a date beyond a month. */
export function fromNow(time: number, now: number): string {
  const ahead = time - now;
  const within = (count: number, unit: number) => Math.round(Math.abs(ahead) / unit) < count;
  const inUnits = (unit: number) => Math.sign(ahead) * Math.round(Math.abs(ahead) / unit);
  // The console knows the daemon's time to a second or two, so what just happened can seem to lie ahead.
  if (Math.abs(ahead) < MINUTE) return ahead > 5000 ? 'in under a minute' : 'just now';
  if (within(60, MINUTE)) return relative.format(inUnits(MINUTE), 'minute');
  if (within(24, HOUR)) return relative.format(inUnits(HOUR), 'hour');
  return within(31, DAY) ? relative.format(inUnits(DAY), 'day') : date.format(time);
}

export function exactly(time: number): string {
  return dateAndTime.format(time);
}

/** The start of a local day given as `2026-03-31`, or of one some days later. Nothing for any other text. */
export function startOfDay(day = '', daysLater = 0): string | undefined {
  const start = new Date(`${day}T00:00`);
  start.setDate(start.getDate() + daysLater);
  return Number.isNaN(start.getTime()) ? undefined : start.toISOString();
}
