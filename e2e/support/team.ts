import { createHash, randomBytes, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect as connectTls } from 'node:tls';
import { TOTP } from 'otpauth';
import { flagsReaching } from '../../demo/chromium';
import { connect } from '../../demo/client';
import { startPracticeServer } from '../../demo/server';

/** A code with a few seconds left to live, as the server takes none from a neighbouring step. */
export async function freshCode(secret, offsetMs = 0) {
  const left = 30_000 - ((Date.now() + offsetMs) % 30_000);
  if (left < 8000) await sleep(left + 1000);
  return new TOTP({ secret }).generate({ timestamp: Date.now() + offsetMs });
}

/** The people on a server, and an independent client for each. Whatever a spec makes has `tag` in its name. */
class Team {
  tag = `lk${randomBytes(4).toString('hex')}`;
  clients = new Map();

  constructor(details) {
    Object.assign(this, details);
  }

  /** A host that no existing item of a real account can match. */
  host = (name = 'site') => `${name}-${this.tag}.test`;
  named = (name) => `${name} ${this.tag}`;

  client(user) {
    if (!this.clients.has(user.id))
      this.clients.set(user.id, connect({ ...user, userId: user.id, url: this.url, ...this.route }));
    return this.clients.get(user.id);
  }
}

export async function practiceTeam(certificate, options) {
  const server = await startPracticeServer({ certificate, ...options });
  const users = [];
  return new Team({
    server,
    url: server.url,
    spki: [],
    route: { resolveTo: '127.0.0.1', ca: certificate.cert },
    user: (position = 0) =>
      (users[position] ??= server.addUser({
        name: ['user', 'colleague', 'third'][position],
        role: position ? 'user' : 'admin',
      })),
    close: () => server.close(),
  });
}

/** Node has checked the certificate, against NODE_EXTRA_CA_CERTS too, so the browser may take it. */
function spkiOf({ hostname, port }) {
  return new Promise((found, fail) => {
    const socket = connectTls(
      { host: hostname, port: Number(port) || 443, servername: /^[\d.]+$/.test(hostname) ? undefined : hostname },
      () => {
        const key = new X509Certificate(socket.getPeerCertificate().raw).publicKey.export({
          type: 'spki',
          format: 'der',
        });
        found(createHash('sha256').update(key).digest('base64'));
        socket.end();
      },
    ).on('error', fail);
  });
}

export async function liveTeam(skip) {
  const url = new URL(process.env.PASSBOLT_URL);
  const file = resolve(process.env.PASSBOLT_ACCOUNTS);
  const accounts = JSON.parse(readFileSync(file, 'utf8'));
  const team = new Team({
    url: url.href.replace(/\/$/, ''),
    spki: url.protocol === 'https:' ? [await spkiOf(url)] : [],
    networkFlags: flagsReaching(url.hostname),
    async user(position = 0) {
      skip(position >= accounts.length, `Needs ${position + 1} accounts.`);
      const { userId, keyFile, ...rest } = accounts[position];
      const user = { ...rest, id: userId, armoredPrivateKey: readFileSync(resolve(dirname(file), keyFile), 'utf8') };
      return { ...user, username: (await team.client(user)).me.username };
    },
    async close() {
      const ours = ({ name }) => name?.includes(team.tag);
      for (const client of await Promise.all(team.clients.values())) {
        // Another account may be the one that owns it.
        const remove = (rows, act) => Promise.allSettled(rows.filter(ours).map(({ id }) => act(id)));
        await remove(await client.listItems(), client.deleteItem);
        await remove(await client.listFolders(), client.deleteFolder);
        await remove(await client.listGroups(), client.deleteGroup);
        await client.close();
      }
    },
  });
  return team;
}
