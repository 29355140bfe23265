import { Failure, reach } from './api/failure';

/** Reads the daemon's URL from config.json, which the daemon writes, or the operator who hosts the console. */
export async function loadIssuer(): Promise<string> {
  const response = await reach(new URL('config.json', document.baseURI).href);
  const config = (await response.json().catch(() => null)) as { issuer?: unknown } | null;
  if (typeof config?.issuer !== 'string' || !URL.canParse(config.issuer)) {
    throw new Failure('config.json must give the URL of the daemon as "issuer".');
  }
  return config.issuer;
}
