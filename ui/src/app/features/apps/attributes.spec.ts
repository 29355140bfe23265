import type { App } from '@core/api/types';
import { describe, expect, it } from 'vitest';
import { type Attribute, type Kind, attributesOf, needsAssignment, schemaOf, textOf, valueOf } from './attributes';

const of = (kind: Kind, ...choices: string[]): Attribute => ({ name: 'a', kind, choices });

describe('a schema', () => {
  it('survives the editor unchanged', () => {
    const schema: App['attributes'] = { role: ['string', 'Head office'], code: 'string', n: 'integer', on: 'boolean' };
    expect(schemaOf(attributesOf(schema))).toEqual(schema);
  });

  it('drops the choices of an attribute that has become another kind', () => {
    expect(schemaOf([of('integer', 'x')])).toEqual({ a: 'integer' });
  });

  it('closes an app that is not assigned_only', () => {
    expect(needsAssignment({ assigned_only: false, attributes: {} })).toBe(false);
    expect(needsAssignment({ assigned_only: false, attributes: { a: 'string' } })).toBe(true);
  });
});

describe('a value', () => {
  it.each([
    [of('integer'), 0],
    [of('integer'), -7],
    [of('boolean'), false],
    [of('boolean'), true],
    [of('string'), '12'],
    [of('choice', 'true'), 'true'],
  ])('of %j keeps its type through the form: %j', (attribute, value) => {
    expect(valueOf(attribute, textOf(attribute, value))).toBe(value);
  });

  it.each([
    [of('integer'), '12'],
    [of('string'), 12],
    [of('boolean'), 'true'],
    [of('string'), false],
    [of('choice', 'admin'), 'user'],
    [of('string'), undefined],
  ])('that does not fit %j leaves its control empty: %j', (attribute, value) => {
    expect(textOf(attribute, value)).toBe('');
  });
});
