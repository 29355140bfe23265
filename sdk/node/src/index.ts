export type { Claims } from './claims.js';
export { Guard } from './guard.js';
export type { GuardOptions } from './options.js';
export { Refusal } from './refusal.js';
export type { Requirements } from './requirements.js';
