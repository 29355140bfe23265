import type { Signal, Type } from '@angular/core';
import type { Ability } from '@core/api/types';
import type { IconName } from '@shared/ui/icons';
import { requestsInUse } from './features/requests/in-use';

/** One row gives a screen its route, its guard, its title and its place in the navigation. */
export interface Screen {
  path: string;
  title: string;
  icon: IconName;
  needs?: Ability;
  /** Keeps a screen out of the navigation while it has no use. It is called where `inject` works. */
  inUse?: () => Signal<boolean>;
  page: () => Promise<Type<unknown>>;
  /** The page of one item, at `<path>/:id`. */
  detail?: () => Promise<Type<unknown>>;
}

const auditPage = () => import('./features/audit/audit-page').then((m) => m.AuditPage);

/** Below `/t/<slug>`. */
export const TENANT_SCREENS: Screen[] = [
  {
    path: '',
    title: 'Overview',
    icon: 'home',
    page: () => import('./features/overview/overview-page').then((m) => m.OverviewPage),
  },
  {
    path: 'members',
    title: 'Members',
    icon: 'people',
    needs: 'members.read',
    page: () => import('./features/members/members-page').then((m) => m.MembersPage),
    detail: () => import('./features/members/member-page').then((m) => m.MemberPage),
  },
  {
    path: 'groups',
    title: 'Groups',
    icon: 'layers',
    needs: 'members.read',
    page: () => import('./features/groups/groups-page').then((m) => m.GroupsPage),
    detail: () => import('./features/groups/group-page').then((m) => m.GroupPage),
  },
  {
    path: 'invitations',
    title: 'Invitations',
    icon: 'mail',
    needs: 'tenant.read',
    page: () => import('./features/invitations/invitations-page').then((m) => m.InvitationsPage),
  },
  {
    path: 'service-accounts',
    title: 'Service accounts',
    icon: 'server',
    needs: 'service_accounts.read',
    page: () => import('./features/service-accounts/service-accounts-page').then((m) => m.ServiceAccountsPage),
    detail: () => import('./features/service-accounts/service-account-page').then((m) => m.ServiceAccountPage),
  },
  {
    path: 'roles',
    title: 'Roles',
    icon: 'shield',
    needs: 'policy.read',
    page: () => import('./features/roles/roles-page').then((m) => m.RolesPage),
  },
  {
    path: 'requests',
    title: 'Requests',
    icon: 'hourglass',
    inUse: requestsInUse,
    page: () => import('./features/requests/requests-page').then((m) => m.RequestsPage),
  },
  {
    path: 'holders',
    title: 'Who has access',
    icon: 'search',
    needs: 'members.read',
    page: () => import('./features/access/holders-page').then((m) => m.HoldersPage),
  },
  {
    path: 'sso',
    title: 'Single sign-on',
    icon: 'link',
    needs: 'sso.write',
    page: () => import('./features/sso/sso-page').then((m) => m.SsoPage),
    detail: () => import('./features/sso/connection-page').then((m) => m.ConnectionPage),
  },
  {
    path: 'directory',
    title: 'Directory sync',
    icon: 'sync',
    needs: 'sso.write',
    page: () => import('./features/directory/directory-page').then((m) => m.DirectoryPage),
  },
  { path: 'audit', title: 'Audit log', icon: 'history', needs: 'audit.read', page: auditPage },
  {
    path: 'settings',
    title: 'Settings',
    icon: 'sliders',
    needs: 'tenant.read',
    page: () => import('./features/tenants/settings-page').then((m) => m.SettingsPage),
  },
];

/** Below `/system`. */
export const SYSTEM_SCREENS: Screen[] = [
  {
    path: 'tenants',
    title: 'Tenants',
    icon: 'building',
    needs: 'system.tenants.read',
    page: () => import('./features/tenants/tenants-page').then((m) => m.TenantsPage),
  },
  {
    path: 'users',
    title: 'Users',
    icon: 'person',
    needs: 'system.users.read',
    page: () => import('./features/users/users-page').then((m) => m.UsersPage),
    detail: () => import('./features/users/user-page').then((m) => m.UserPage),
  },
  {
    path: 'apps',
    title: 'Apps',
    icon: 'grid',
    needs: 'system.apps.read',
    page: () => import('./features/apps/apps-page').then((m) => m.AppsPage),
    detail: () => import('./features/apps/app-page').then((m) => m.AppPage),
  },
  {
    path: 'signing-keys',
    title: 'Signing keys',
    icon: 'lock',
    needs: 'system.signing_keys.write',
    page: () => import('./features/signing-keys/signing-keys-page').then((m) => m.SigningKeysPage),
  },
  { path: 'audit', title: 'All activity', icon: 'history', needs: 'system.audit.read', page: auditPage },
];

/** Below `/account`. */
export const ACCOUNT_SCREENS: Screen[] = [
  {
    path: 'profile',
    title: 'Profile',
    icon: 'person',
    page: () => import('./features/account/profile-page').then((m) => m.ProfilePage),
  },
  {
    path: 'sessions',
    title: 'Sessions',
    icon: 'screen',
    needs: 'self.read',
    page: () => import('./features/account/sessions-page').then((m) => m.SessionsPage),
  },
  {
    path: 'keys',
    title: 'Personal keys',
    icon: 'key',
    needs: 'self.read',
    page: () => import('./features/account/personal-keys-page').then((m) => m.PersonalKeysPage),
  },
  {
    path: 'tenants',
    title: 'Your tenants',
    icon: 'building',
    needs: 'self.read',
    page: () => import('./features/account/my-tenants-page').then((m) => m.MyTenantsPage),
  },
];
