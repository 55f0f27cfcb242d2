// One host can serve several apps, each under a path of its own.

const LANGUAGE =
  /^([a-z]{2}[-_][a-z]{2,4}|en|de|fr|es|it|pt|nl|pl|ru|uk|cs|sv|da|nb|no|fi|tr|el|ro|hu|ja|ko|zh|ar|he|us|gb)$/i;
/** What follows one of these is the app's name. */
const HOLDER = /^(apps?|auth|realms|sites?|tenants?|orgs?|tools|services|t|o)$/i;
/** Pages that any app has. */
const COMMON_PAGE =
  /^(.*(log|sign)[-_]?(in|on|up|out).*|o?auth.*|callback|sso|saml|sessions?|(my[-_]?)?accounts?|users?|members?|profile|settings|register|join|.*password.*|reset|home|dashboard|welcome|.*\.\w{2,5})$/i;
/** An id or a token, which differs from visit to visit and must not be stored. */
const ONE_OFF = /\d{4}|^.{25}|[;=@%]/;

/** The start of a path that names an app, as `/wiki/` of `/wiki/login`. Empty where it names none. */
export function appPath(path: string): string {
  const segments = path.split('/');
  const at = segments.findIndex((segment) => segment && !LANGUAGE.test(segment) && !HOLDER.test(segment));
  const name = segments[at];
  if (!name || COMMON_PAGE.test(name) || ONE_OFF.test(name)) return '';
  return segments.slice(0, at + 1).join('/') + (at + 1 < segments.length ? '/' : '');
}

const appName = (path: string) => appPath(path).split('/').findLast(Boolean)?.toLowerCase();

/** Only when each path names an app, and not the same one. */
export function areOtherApps(a: string, b: string): boolean {
  const [first, second] = [appName(a), appName(b)];
  return Boolean(first && second) && first !== second;
}
