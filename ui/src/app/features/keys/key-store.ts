import type { Key, Page, Schemas } from '@core/api/types';
import type { PageRequest } from '@shared/data/paged-list';
import { shellWord } from '@shared/text/shell';

/** What the form for a new key gives. */
export interface KeyRequest {
  key: Schemas['NewKey'];
  /** Set when the store asks for it. */
  password?: string;
  tenant: string;
}

/** The keys of one account. A service account, the user and another user each have routes of their own. */
export interface KeyStore {
  /** Said at the top of the form for a new key. */
  about: string;
  /** Whether to ask in which tenant the key works. */
  asksTenant?: boolean;
  list(request: PageRequest<'name' | 'created_at'>): Promise<Page<Key>>;
  create(request: KeyRequest): Promise<Schemas['CreatedKey']>;
  revoke(key: string, query: { revoke_invitations: boolean }): Promise<unknown>;
}

/** The command that exchanges a key for a token. */
export function curlLine(tokenUrl: string, key: string): string {
  return `curl ${shellWord(tokenUrl)} -d grant_type=client_credentials -d client_secret=${key}`;
}
