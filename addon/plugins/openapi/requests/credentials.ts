import { headerValue } from '../../../http/headers';
import { isObject, type Attrs } from '../../../support/objects';
import type { Api } from '../document/api';
import type { Call } from './call';

/** What a request offers for one security scheme. */
export interface Credential {
  /** The scheme's name in the document. */
  scheme: string;
  /** The key, or what follows "Bearer" or "Basic". */
  value: string;
  /** The scopes that the operation asks for. */
  scopes: string[];
}

export type CredentialCheck = (credential: Credential) => boolean;

/** The word that starts the Authorization header. */
const authorizationKind = ({ type, scheme }: Attrs): string =>
  String(type === 'basic' ? 'Basic' : (scheme ?? 'Bearer')).replace(/^./, (first) =>
    first.toUpperCase(),
  );

function valueFor(scheme: Attrs, { headers, search }: Call): string | undefined {
  const name = String(scheme.name);
  if (scheme.type !== 'apiKey') {
    const [kind, value] = (headerValue(headers, 'authorization') ?? '').split(/ +/);
    return kind!.toLowerCase() === authorizationKind(scheme).toLowerCase() ? value : undefined;
  }
  if (scheme.in === 'query') return search.get(name) ?? undefined;
  if (scheme.in === 'header') return headerValue(headers, name.toLowerCase());
  const cookies = (headerValue(headers, 'cookie') ?? globalThis.document?.cookie ?? '').split(
    /; */,
  );
  return cookies.find((cookie) => cookie.startsWith(`${name}=`))?.slice(name.length + 1);
}

function describe(scheme: Attrs): string {
  if (scheme.type !== 'apiKey') return `the header "Authorization: ${authorizationKind(scheme)} …"`;
  return `the ${scheme.in === 'query' ? 'query parameter' : scheme.in} "${scheme.name}"`;
}

/** Why the request is not let in, and the challenge to send. Undefined if it is let in. */
export function refuseCredentials(call: Call, { document, refs }: Api, accepts: CredentialCheck) {
  const security = call.operation.raw.security ?? document.security;
  const alternatives = Array.isArray(security) ? security.filter(isObject) : [];
  const schemes = refs.follow(
    document.securityDefinitions ?? refs.follow(document.components).securitySchemes,
  );
  const schemeNamed = (name: string): Attrs => refs.follow(schemes[name]);
  const isMet = ([name, scopes]: [string, unknown]): boolean => {
    // A client certificate is no part of a request.
    if (schemeNamed(name).type === 'mutualTLS') return true;
    const value = valueFor(schemeNamed(name), call);
    return !!value && accepts({ scheme: name, value, scopes: Array.isArray(scopes) ? scopes : [] });
  };
  if (alternatives.length === 0) return undefined;
  if (alternatives.some((each) => Object.entries(each).every(isMet))) return undefined;

  const wanted = alternatives.map((each) => Object.keys(each).map(schemeNamed));
  const ways = wanted.map((all) => all.map(describe).join(' and '));
  const challenged = wanted.flat().find(({ type }) => type !== 'apiKey');
  return {
    message: `This operation needs valid credentials in ${ways.join(', or in ')}.`,
    challenge: challenged && `${authorizationKind(challenged)} realm="api"`,
  };
}
