import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import samlify from 'samlify';
import { generate } from 'selfsigned';
import { EMPLOYEES, type Employee, IdentityProvider, escapeMarkup } from './identity-provider';

const { namespace, algorithms } = samlify.Constants;

// samlify reads nothing until it has a validator for the XML schema, and those need Java or a native build.
samlify.setSchemaValidator({ validate: () => Promise.resolve('not checked') });

type KeyName = 'current' | 'next';

const keys: Partial<Record<KeyName, ReturnType<typeof generate>>> = {};

function key(name: KeyName) {
  return (keys[name] ??= generate([{ name: 'commonName', value: name }], { keySize: 2048, algorithm: 'sha256' }));
}

/** npm's `samlify` as an identity provider. It knows the daemon only from the metadata that the daemon serves. */
export class SamlProvider extends IdentityProvider {
  /** The certificates in its metadata. */
  published: KeyName[] = ['current'];
  signsWith: KeyName = 'current';
  algorithm: keyof typeof algorithms.signature = 'RSA_SHA256';
  /** Goes into answers in place of the daemon's entity id. */
  audience?: string;
  /** Leaves the form with the answer on the page, unsent. */
  holdsAnswer = false;

  /** Sends the library's own answer, which has no AuthnStatement and no attributes. */
  bare = false;

  private daemonMetadata = '';

  /** The tile on the provider's dashboard, which sends an answer that nobody has asked for. */
  get tileUrl(): string {
    return `${this.url}/tile`;
  }

  /** Registers the daemon, and returns what its admin copies to the connection. */
  async register(metadataUrl: string) {
    this.daemonMetadata = await (await fetch(metadataUrl)).text();
    return { metadata_url: `${this.url}/metadata` };
  }

  async metadata(): Promise<string> {
    const signingCert = await Promise.all(this.published.map(async (name) => (await key(name)).cert));
    return this.entity({ signingCert }).getMetadata();
  }

  protected async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pathname, searchParams } = new URL(request.url ?? '', this.url);
    if (pathname === '/metadata') {
      response.writeHead(200, { 'Content-Type': 'application/xml' }).end(await this.metadata());
      return;
    }
    const remembered = /\bemployee=([\w-]+)/.exec(request.headers.cookie ?? '')?.[1];
    const employee = EMPLOYEES.find(({ id }) => id === remembered) ?? (await this.identify(request, response));
    if (!employee) return;

    const { cert, private: privateKey } = await key(this.signsWith);
    const requestSignatureAlgorithm = algorithms.signature[this.algorithm];
    const idp = this.entity({ signingCert: cert, privateKey, requestSignatureAlgorithm });
    const sp = samlify.ServiceProvider({ metadata: this.daemonMetadata });
    const query = Object.fromEntries(searchParams);
    const { extract } = pathname === '/tile' ? { extract: {} } : await idp.parseLoginRequest(sp, 'redirect', { query });
    const requestId = (extract as { request?: { id: string } }).request?.id;
    const acs = sp.entityMeta.getAssertionConsumerService('post') as string;
    const audience = this.audience ?? sp.entityMeta.getEntityID();
    const customTagReplacement = this.bare ? undefined : () => this.fillIn(employee, { acs, audience, requestId });
    const { context } = await idp.createLoginResponse(
      sp,
      { extract },
      'post',
      { email: employee.email },
      { customTagReplacement },
    );

    const fields = Object.entries({ SAMLResponse: context, RelayState: searchParams.get('RelayState') ?? '' })
      .map(([name, value]) => `<input type="hidden" name="${name}" value="${escapeMarkup(value)}">`)
      .join('');
    const send = this.holdsAnswer ? '' : '<script>document.forms[0].submit()</script>';
    response.setHeader('Set-Cookie', `employee=${employee.id}; HttpOnly; SameSite=Lax`);
    this.show(response, `<form method="post" action="${acs}">${fields}<button>Send answer</button></form>${send}`);
  }

  private entity(settings: Parameters<typeof samlify.IdentityProvider>[0]) {
    return samlify.IdentityProvider({
      entityID: this.url,
      nameIDFormat: [namespace.format.persistent],
      singleSignOnService: [{ Binding: namespace.binding.redirect, Location: `${this.url}/sso` }],
      singleLogoutService: [{ Binding: namespace.binding.redirect, Location: `${this.url}/slo` }],
      ...settings,
    });
  }

  /** samlify's own template leaves both statements to its caller. */
  private fillIn(employee: Employee, to: { acs: string; audience: string; requestId?: string }) {
    const id = `_${randomUUID()}`;
    const now = new Date().toISOString();
    const end = new Date(Date.now() + 300_000).toISOString();
    const element = (name: string, content: string, attributes = '') =>
      `<saml:${name}${attributes}>${content}</saml:${name}>`;
    const attributes = Object.entries({
      email: [employee.email],
      displayName: [employee.name],
      groups: employee.groups,
    })
      .map(([name, values]) => {
        const content = values.map((value) => element('AttributeValue', escapeMarkup(value))).join('');
        return element('Attribute', content, ` Name="${name}"`);
      })
      .join('');
    const how = element('AuthnContextClassRef', namespace.authnContextClassRef.passwordProtectedTransport);
    const template = samlify.SamlLib.defaultLoginResponseTemplate.context
      .replace('{AuthnStatement}', element('AuthnStatement', element('AuthnContext', how), ` AuthnInstant="${now}"`))
      .replace('{AttributeStatement}', element('AttributeStatement', attributes));
    const context = samlify.SamlLib.renderTemplate(
      to.requestId ? template : template.replaceAll(' InResponseTo="{InResponseTo}"', ''),
      {
        ID: id,
        AssertionID: `_${randomUUID()}`,
        InResponseTo: to.requestId,
        Issuer: this.url,
        Audience: to.audience,
        Destination: to.acs,
        SubjectRecipient: to.acs,
        StatusCode: samlify.Constants.StatusCode.Success,
        IssueInstant: now,
        ConditionsNotBefore: now,
        ConditionsNotOnOrAfter: end,
        SubjectConfirmationDataNotOnOrAfter: end,
        NameIDFormat: namespace.format.persistent,
        NameID: employee.id,
      },
    );
    return { id, context };
  }
}
