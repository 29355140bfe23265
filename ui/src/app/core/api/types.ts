import type { components } from './schema';

export type Schemas = components['schemas'];

export type Abilities = Schemas['Abilities'];
export type Ability = Schemas['Ability'];
export type AccessRequest = Schemas['AccessRequest'];
export type App = Schemas['App'];
export type Assignment = Schemas['Assignment'];
export type AuditAction = Schemas['AuditAction'];
export type AuditEntry = Schemas['AuditEntry'];
export type Connection = Schemas['Connection'];
export type Directory = Schemas['Directory'];
export type Domain = Schemas['Domain'];
export type Factor = Schemas['Factor'];
export type Grant = Schemas['Grant'];
export type Group = Schemas['Group'];
export type Invitation = Schemas['Invitation'];
export type Key = Schemas['Key'];
export type Member = Schemas['Member'];
export type Membership = Schemas['Membership'];
export type RequestableRole = Schemas['RequestableRole'];
export type Role = Schemas['Role'];
export type ServiceAccount = Schemas['ServiceAccount'];
export type Tenant = Schemas['Tenant'];
export type TenantName = Schemas['TenantName'];
export type TenantRole = Schemas['TenantRole'];
export type Trust = Schemas['Trust'];
export type User = Schemas['User'];

export interface Page<Item> {
  items: Item[];
  next_cursor: string | null;
}
