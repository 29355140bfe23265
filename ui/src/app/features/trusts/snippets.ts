import { shellWord } from '@shared/text/shell';
import type { Platform } from './platform';

export interface Snippet {
  heading: string;
  /** Names its copy button. */
  label: string;
  text: string;
}

export interface Exchange {
  tokenUrl: string;
  clientId: string;
  audience: string;
}

const TOKEN_FOLDER = '/var/run/secrets/rolecall';

/** What to paste so that a workload on some platform gets a token. */
export function snippetsFor(platform: Platform, exchange: Exchange): Snippet[] {
  const command = (heading: string, assertion: string) => ({
    heading,
    label: 'the command',
    text: curl(exchange, assertion).join('\n'),
  });
  switch (platform) {
    case 'github':
      return [{ heading: 'Add this to the job in your workflow', label: 'the job’s steps', text: githubJob(exchange) }];
    case 'kubernetes':
      return [
        { heading: 'Add this to the pod’s spec', label: 'the pod’s spec', text: podSpec(exchange) },
        command('Then exchange the token in the pod', `@${TOKEN_FOLDER}/token`),
      ];
    case 'other':
      return [command('Get a token for that audience, and exchange it', '="$PLATFORM_TOKEN"')];
  }
}

function curl({ tokenUrl, clientId }: Exchange, assertion: string): string[] {
  return [
    `curl -fsS ${shellWord(tokenUrl)} \\`,
    '  -d grant_type=urn:ietf:params:oauth:grant-type:jwt-bearer \\',
    `  -d client_id=${shellWord(clientId)} \\`,
    `  --data-urlencode assertion${assertion}`,
  ];
}

function githubJob(exchange: Exchange): string {
  // Encoding also keeps the audience from being read as a shell variable, or as an expression of the workflow.
  const audience = encodeURIComponent(exchange.audience);
  return `permissions:
  contents: read
  id-token: write
steps:
  - name: Put a token in ACCESS_TOKEN
    shell: bash
    run: |
      jwt=$(curl -fsS \\
        -H "Authorization: Bearer $ACTIONS_ID_TOKEN_REQUEST_TOKEN" \\
        "$ACTIONS_ID_TOKEN_REQUEST_URL&audience=${audience}" |
        jq -r .value)
      token=$(${curl(exchange, '="$jwt"').join('\n      ')} | jq -r .access_token)
      echo "::add-mask::$token"
      echo "ACCESS_TOKEN=$token" >> "$GITHUB_ENV"`;
}

function podSpec({ audience }: Exchange): string {
  return `volumes:
  - name: rolecall
    projected:
      sources:
        - serviceAccountToken:
            audience: ${JSON.stringify(audience)}
            path: token
containers:
  - name: YOUR_CONTAINER
    volumeMounts:
      - {name: rolecall, mountPath: ${TOKEN_FOLDER}}`;
}
