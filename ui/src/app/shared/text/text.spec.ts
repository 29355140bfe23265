import { describe, expect, it } from 'vitest';
import { DAY, HOUR, MINUTE, fromNow, startOfDay } from './time';
import { entriesOf, initials } from './words';

describe('fromNow', () => {
  it.each([
    [2000, 'just now'],
    [30_000, 'in under a minute'],
    [-5 * MINUTE, '5 minutes ago'],
    [HOUR - 2000, 'in 1 hour'],
    [-DAY + MINUTE, '1 day ago'],
    [14 * DAY - HOUR, 'in 14 days'],
  ])('calls %d ms ahead "%s"', (ahead, text) => {
    expect(fromNow(1e12 + ahead, 1e12)).toBe(text);
  });

  it('gives a date beyond a month', () => {
    expect(fromNow(Date.UTC(2020, 5, 15), Date.UTC(2021, 0))).toContain('2020');
  });
});

describe('startOfDay', () => {
  it('follows local days, also the one on which summer time begins', () => {
    expect(startOfDay('2026-03-29')).toBe('2026-03-28T23:00:00.000Z');
    expect(startOfDay('2026-03-29', 1)).toBe('2026-03-29T22:00:00.000Z');
  });

  it.each([undefined, '', 'yesterday', '2026-13-01'])('makes nothing of %s', (text) => {
    expect(startOfDay(text)).toBeUndefined();
  });
});

describe('initials', () => {
  it.each([
    ['Åse Marie Ødegård', 'ÅM'],
    ['pat.lee@example.com', 'PL'],
    ['𠮷田', '𠮷'],
    ['🙂', '?'],
  ])('of %s are %s', (name, letters) => {
    expect(initials(name)).toBe(letters);
  });
});

describe('entriesOf', () => {
  it('splits a pasted list without making empty entries, and leaves parameters whole', () => {
    expect(entriesOf(' 10.0.0.0/8,\r\n::1, ,borrow;book=dune\t')).toEqual(['10.0.0.0/8', '::1', 'borrow;book=dune']);
  });
});
