import { afterAll, beforeAll } from 'vitest';
import { connect } from '../../client';
import { send } from '../../client/http';
import { Session } from '../../client/session';
import { startPracticeServer } from '..';

async function startTeam() {
  const server = await startPracticeServer({ basePath: '/passbolt' });
  const route = { resolveTo: '127.0.0.1', ca: server.certificate.cert };
  const account = (user) => ({ ...user, ...route, url: server.url, userId: user.id });
  const sessions = new Map();
  return {
    server,
    admin: await server.addUser({ name: 'admin', role: 'admin' }),
    owner: await server.addUser({ name: 'owner' }),
    colleague: await server.addUser({ name: 'colleague' }),
    connect: (user) => connect(account(user)),
    raw: (path, request = { method: 'GET' }) => send(server.url + path, request, route),
    call(user, method, path, body) {
      if (!sessions.has(user)) sessions.set(user, new Session(account(user)));
      return sessions.get(user).call(method, path, body);
    },
  };
}

/** One server with three people for the whole test file. The members are there once the tests run. */
export function useTeam() {
  const team = {};
  beforeAll(async () => void Object.assign(team, await startTeam()));
  afterAll(() => team.server.close());
  return team;
}
