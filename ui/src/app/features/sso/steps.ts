import type { Connection } from '@core/api/types';
import type { Steps } from '@shared/ui/vendor-steps';

export const STEPS: Record<Connection['type'], Steps> = {
  oidc: {
    'Entra ID': [
      'Under App registrations, register a single-tenant app with the redirect URL as its Web redirect URI.',
      'Make a client secret, and copy its Value. The client ID is the Application (client) ID.',
      'The issuer is https://login.microsoftonline.com/<directory id>/v2.0',
      'For groups, add a groups claim under Token configuration.',
    ],
    Okta: [
      'Create an app integration of the kind OIDC, Web Application, with the redirect URL as its sign-in redirect URI.',
      'Assign people, and copy the client ID and secret.',
      'The issuer is https://<your org>.okta.com',
      'For groups, set a groups claim filter under Sign On.',
    ],
    Google: [
      'In the Cloud console, create an OAuth client for a Web application with the redirect URL.',
      'Copy the client ID and secret. The issuer is https://accounts.google.com',
      'Only accounts that your Workspace manages get in. Google sends no groups this way.',
    ],
  },
  saml: {
    'Entra ID': [
      'Create an enterprise application of your own.',
      'Under Single sign-on, SAML, enter the entity ID as Identifier and the ACS URL as Reply URL.',
      'For groups, add a group claim.',
      'Copy the App Federation Metadata Url.',
    ],
    Okta: [
      'Create an app integration of the kind SAML 2.0.',
      'Enter the ACS URL as single sign-on URL and the entity ID as Audience URI.',
      'Add the attributes email, displayName and, for groups, groups.',
      'Copy the metadata URL.',
    ],
    Google: [
      'In the Admin console, add a custom SAML app and download its metadata.',
      'Enter the ACS URL and the entity ID, with the primary email as Name ID.',
      'For groups, send group membership as groups.',
    ],
  },
};
