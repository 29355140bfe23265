import type { Trust } from '@core/api/types';

export type Platform = 'github' | 'kubernetes' | 'other';

export const PLATFORM_TITLES: Record<Platform, string> = {
  github: 'GitHub Actions',
  kubernetes: 'Kubernetes',
  other: 'Another issuer',
};

export const GITHUB_ISSUER = 'https://token.actions.githubusercontent.com';
export const KUBERNETES_UID = '/kubernetes.io/serviceaccount/uid';
export const KUBERNETES_NAMESPACE = '/kubernetes.io/namespace';

/** The daemon knows no platforms, so this goes by what a trust pins, also for one that was made through the API. */
export function platformOf({ issuer, subject, claims }: Pick<Trust, 'issuer' | 'subject' | 'claims'>): Platform {
  const names = Object.keys(claims);
  if (issuer.startsWith(GITHUB_ISSUER) || names.includes('repository_id')) return 'github';
  const ofPod =
    subject.startsWith('system:serviceaccount:') || names.some((name) => name.startsWith('/kubernetes.io/'));
  return ofPod ? 'kubernetes' : 'other';
}

export function titleOf({ name, issuer }: Trust): string {
  return name || issuer;
}
