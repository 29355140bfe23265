import type { Connection } from '@core/api/types';

export const CONNECTION = '/v1/tenants/{tenant}/connections/{id}';

export const TYPE_TITLES: Record<Connection['type'], string> = { oidc: 'OpenID Connect', saml: 'SAML' };

/** What a dialog that edits a connection is given. */
export interface ConnectionInTenant {
  tenant: string;
  connection: Connection;
}

/** Whether it has its provider's values. Until then it signs nobody in. */
export function isReady(connection: Connection): boolean {
  return connection.issuer !== '';
}
