import { describe, expect, it } from 'vitest';
import { decodeMetadata, namesIssuer } from './metadata';

describe('decodeMetadata', () => {
  const xml = '<a name="Zürich"/>';
  const marked = `\ufeff${xml}`;

  it.each([
    ['UTF-8', Buffer.from(xml)],
    ['UTF-8 with a byte order mark', Buffer.from(marked)],
    ['little-endian UTF-16', Buffer.from(marked, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(marked, 'utf16le').swap16()],
  ])('reads %s', (_, bytes) => {
    expect(decodeMetadata(bytes)).toBe(xml);
  });
});

describe('namesIssuer', () => {
  it('tells new certificates from a new provider', () => {
    expect(namesIssuer('<E entityID="urn:a">', 'urn:a')).toBe(true);
    expect(namesIssuer('<E entityID="urn:b">', 'urn:a')).toBe(false);
  });

  it('says no in doubt', () => {
    expect(namesIssuer('<E>', 'urn:a')).toBe(false);
    expect(namesIssuer(`<!-- entityID="urn:a" --><E entityID='urn:b'>`, 'urn:a')).toBe(false);
  });
});
