// Duo's Universal Prompt: Passbolt's two routes, and a page on another host that stands in for Duo's own.
import { randomUUID } from 'node:crypto';
import { refuse } from '../http/errors';
import { isUuid } from '../http/input';
import { htmlPage } from '../http/replies';
import { member, type MemberCall, redirect, type Route } from '../http/route';
import { findToken, hasExpired, issueToken, TOKEN_DAYS } from '../model/tokens';
import { State } from '../state';
import { assertMayEnrol, assertOwed, grantCookie, isEnrolled } from './second-factors';

export const DUO_HOST = 'duo.test';

type Flow = 'verify' | 'setup';

/** A reply that ends the request before its work, if any. */
function turnAway(call: MemberCall, flow: Flow): Response | undefined {
  if (flow === 'setup') return void assertMayEnrol(call, 'duo');
  if (!isEnrolled(call, 'duo')) return redirect(`${call.state.url}/`);
  assertOwed(call, 'duo');
  return undefined;
}

function prompt({ state, user, cookies }: MemberCall, flow: Flow): Response {
  if (state.settings.duoIsDown) return redirect(`${state.url}/mfa/${flow}/duo`);
  const duo = { state: randomUUID(), callback: `${state.url}/mfa/${flow}/duo/callback` };
  cookies.setSecure('passbolt_duo_state', issueToken(state, 'duo', user.id, { duo }).id, TOKEN_DAYS.duo);
  const { protocol, port } = new URL(state.url);
  return redirect(state.duoLie ?? `${protocol}//${DUO_HOST}:${port}/prompt?state=${duo.state}`);
}

function callback(call: MemberCall): Response {
  const { state, user, cookies, query } = call;
  const [id, returned, code] = [cookies.received.passbolt_duo_state, query.text('state'), query.text('duo_code')];
  if (!isUuid(id) || query.text('error') || !returned || !code) refuse(400, 'Duo did not answer as it should.');
  const token = findToken(state, 'duo', id, user.id);
  if (!token?.active || hasExpired(state, token)) refuse(401, 'There is no such token.');
  token.active = false;
  if (token.duo?.state !== returned) refuse(401, 'The state differs.');
  if (token.duo.code !== code) refuse(400, 'Duo refuses the code.');
  user.hasDuo = true;
  grantCookie(call, 'duo');
  return new Response('');
}

const page = (pattern: string, flow: Flow, handle: typeof prompt): Route => ({
  ...member(pattern, (call) => turnAway(call, flow) ?? handle(call, flow)),
  isPage: true,
});

export const duoRoutes = (['verify', 'setup'] as const).flatMap((flow) => [
  page(`POST /mfa/${flow}/duo/prompt`, flow, prompt),
  page(`GET /mfa/${flow}/duo/callback`, flow, callback),
]);

export function duoPage(state: State, url: URL): Response {
  const { duo } =
    [...state.store.tokens.values()].find((token) => token.duo?.state === url.searchParams.get('state')) ?? {};
  if (!duo) return htmlPage(404);
  duo.code = randomUUID();
  const back = `${duo.callback}?state=${duo.state}`;
  const body = `<!doctype html><html lang="en"><title>Sample Duo</title><h1>This page stands in for Duo</h1>
    <p><a href="${back}&duo_code=${duo.code}">Approve</a> <a href="${back}&error=access_denied">Deny</a>`;
  return new Response(body, { headers: { 'content-type': 'text/html; charset=UTF-8' } });
}
