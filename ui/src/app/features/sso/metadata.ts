/** The text of a metadata file. Windows tools save UTF-16 with a byte order mark, which `File.text` reads as UTF-8. */
export function decodeMetadata(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe && second === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  return new TextDecoder().decode(bytes);
}

/** Whether metadata plainly names this issuer and no other. In doubt it says no, which only costs a confirmation. */
export function namesIssuer(xml: string, issuer: string): boolean {
  const named = [...xml.matchAll(/\sentityID\s*=\s*(["'])(.*?)\1/g)];
  return named.length > 0 && named.every(([, , id]) => id === issuer);
}
