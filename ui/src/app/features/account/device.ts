// The order matters: Edge also calls itself Chrome and Safari, and Android calls itself Linux.
const BROWSERS = [
  [/Edg(e|A|iOS)?\//, 'Edge'],
  [/OPR\//, 'Opera'],
  [/Firefox\/|FxiOS\//, 'Firefox'],
  [/Chrome\/|CriOS\//, 'Chrome'],
  [/Safari\//, 'Safari'],
] as const;

const SYSTEMS = [
  [/iPhone/, 'iPhone'],
  [/iPad/, 'iPad'],
  [/Android/, 'Android'],
  [/Windows/, 'Windows'],
  [/Macintosh/, 'macOS'],
  [/CrOS/, 'ChromeOS'],
  [/Linux/, 'Linux'],
] as const;

/** The name that a client gave its session, or else what its user agent tells. */
export function nameOf({ device = '', user_agent }: { device?: string; user_agent: string }): string {
  return device || deviceOf(user_agent);
}

/** A name by which people know their own device, such as "Firefox on Windows". */
export function deviceOf(userAgent: string): string {
  const browser = BROWSERS.find(([pattern]) => pattern.test(userAgent))?.[1];
  const system = SYSTEMS.find(([pattern]) => pattern.test(userAgent))?.[1];
  if (!browser) return /^\S+/.exec(userAgent)?.[0] ?? 'Unknown device';
  return system ? `${browser} on ${system}` : browser;
}
