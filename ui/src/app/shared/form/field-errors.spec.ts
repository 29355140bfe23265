import { Failure } from '@core/api/failure';
import { describe, expect, it } from 'vitest';
import { placeErrors } from './field-errors';

const invalid = (...fields: string[]) =>
  new Failure('The request is invalid.', { errors: fields.map((field) => ({ field, message: 'not like that' })) });

describe('placeErrors', () => {
  it('puts a message at its field, or at the list or map that the field is part of', () => {
    expect(placeErrors(invalid('params.book', 'allowed_cidrs[2]'), ['params.book', 'allowed_cidrs'])).toEqual({
      byField: { 'params.book': ['Not like that'], allowed_cidrs: ['Not like that'] },
      general: [],
    });
  });

  it('puts a message about a map at the member that it quotes', () => {
    const failure = new Failure('Invalid.', { errors: [{ field: 'params', message: 'needs a value for "shelf"' }] });
    expect(Object.keys(placeErrors(failure, ['params.book', 'params.shelf']).byField)).toEqual(['params.shelf']);
  });

  it('does not lose a message about a field that the form lacks', () => {
    expect(placeErrors(invalid('name', 'owner_email'), ['name']).general).toEqual(['Owner email: not like that']);
  });

  it('shows a refusal without fields as a whole', () => {
    expect(placeErrors(new Failure('The last owner stays.'), ['roles'])).toEqual({
      byField: {},
      general: ['The last owner stays.'],
    });
  });
});
