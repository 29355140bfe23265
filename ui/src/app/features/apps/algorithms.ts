/** Whether both sides hold one secret, rather than the two halves of a key pair. */
export function isShared(algorithm: string): boolean {
  return algorithm.startsWith('HS');
}
