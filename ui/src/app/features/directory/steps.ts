import type { Steps } from '@shared/ui/vendor-steps';

export const STEPS: Steps = {
  'Entra ID': [
    'In an enterprise application of your own, set Provisioning to Automatic.',
    'Enter the URL as Tenant URL and the token as Secret Token, and test the connection.',
    'Assign people and groups, and start provisioning.',
  ],
  Okta: [
    'In the app’s settings, turn SCIM provisioning on.',
    'Enter the URL as base URL, userName as unique identifier, and the token under HTTP Header.',
    'Turn on create, update and deactivate, and use Push Groups.',
  ],
};
