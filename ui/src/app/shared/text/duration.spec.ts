import { expect, it } from 'vitest';
import { durationText } from './duration';

it.each([
  [1, '1 second'],
  [90, '90 seconds'],
  [900, '15 minutes'],
  [5400, '90 minutes'],
  [3600, '1 hour'],
  [30 * 86_400, '30 days'],
])('says %i seconds as %s', (seconds, text) => {
  expect(durationText(seconds)).toBe(text);
});
