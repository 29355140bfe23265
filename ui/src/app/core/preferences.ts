type Preference = 'tenant' | 'theme';

// Nothing secret is kept here. A tab's own choice comes first, so that two tabs can stay in two tenants.

export function recall(name: Preference): string | undefined {
  return sessionStorage.getItem(`rolecall.${name}`) ?? localStorage.getItem(`rolecall.${name}`) ?? undefined;
}

export function remember(name: Preference, value: string): void {
  sessionStorage.setItem(`rolecall.${name}`, value);
  localStorage.setItem(`rolecall.${name}`, value);
}
