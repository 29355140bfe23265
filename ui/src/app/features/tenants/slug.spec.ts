import { expect, it } from 'vitest';
import { slugOf } from './slug';

it.each([
  ['  Café Zürich, Inc. ', 'cafe-zurich-inc'],
  ['Pat’s Books', 'pats-books'],
  [`${'a'.repeat(62)} b`, 'a'.repeat(62)],
  ['東京', ''],
])('the slug proposed for "%s" is "%s"', (name, slug) => {
  expect(slugOf(name)).toBe(slug);
});
