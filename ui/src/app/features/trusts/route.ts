export const TRUSTS = '/v1/tenants/{tenant}/service-accounts/{id}/trusts';

/** Names a service account in that route. */
export interface AccountPath {
  tenant: string;
  id: string;
}
