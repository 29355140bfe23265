import { sha256 } from '@noble/hashes/sha2';
import * as oauth from 'oauth4webapi';
import type { Need } from '../api/failure';

/** What ties an answer of the sign-in page to the request for it. */
export interface Attempt {
  state: string;
  nonce: string;
  verifier: string;
}

/** The parameters of `/oauth/authorize` that differ from one sign-in to the next. */
export interface SignInRequest {
  tenant?: string;
  login_hint?: string;
  acr_values?: string;
  max_age?: string;
  prompt?: 'login';
  connection?: string;
}

export function newAttempt(statePrefix: string): Attempt {
  return {
    state: statePrefix + oauth.generateRandomState(),
    nonce: oauth.generateRandomNonce(),
    verifier: oauth.generateRandomCodeVerifier(),
  };
}

export function demandsOf(need: Need): SignInRequest {
  return {
    acr_values: need === 'recent' ? undefined : 'urn:rolecall:acr:mfa',
    max_age: need === 'factor' ? undefined : '0',
  };
}

/** Not by the library's helper: that needs `crypto.subtle`, which a page on plain HTTP has only on localhost. */
export function challengeOf(verifier: string): string {
  const digest = btoa(String.fromCharCode(...sha256(verifier)));
  return digest.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}
