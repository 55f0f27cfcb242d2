// An agency's vault: the same few names for each client and stage, in a deep tree. It is hard on purpose.
import { createHash } from 'node:crypto';
import { SAMPLE_SEED, seedSampleVault, type SiteUrl } from './sample-vault';
import type { DatedItem, PracticeServer, Share } from './server';

const CLIENTS = ['Alder', 'Birch', 'Cedar', 'Elm', 'Hazel', 'Juniper', 'Larch', 'Maple', 'Rowan', 'Willow'];
const DEPARTMENTS = ['Design', 'Finance', 'Marketing', 'Support'];
const CLUSTER = 'Production/Europe West (Frankfurt)/Kubernetes cluster';
const CLIENT_FOLDERS = [
  'Development',
  'Development/Sandbox',
  'Production',
  'Production/Europe West (Frankfurt)',
  CLUSTER,
  'Production/US East (Virginia)',
  'Staging',
  'Staging/Europe West (Frankfurt)',
  'Testing',
];
const DEPARTMENT_FOLDERS = ['Archive', 'Subscriptions', 'Suppliers'];
const SHOP_TESTERS = 12;
const HOUR = 3_600_000;

const icon = (value: number, background_color: string | null) => ({
  extraMetadata: { icon: { type: 'keepass-icon-set', value, background_color } },
});

type Service = Omit<DatedItem, 'modified'> & { host?: string };

const SERVICES: Service[] = [
  { name: 'Postgres admin', host: 'db', username: 'admin', ...icon(27, '#336791') },
  { name: 'Postgres read-only', host: 'db', username: 'reader', ...icon(27, null) },
  { name: 'Admin console', host: 'admin', username: 'admin@example.test', totpSecret: SAMPLE_SEED },
  { name: 'Analytics', host: 'stats', username: 'reports@example.test' },
  { name: 'Backups', host: 'backups', username: 'restore', ...icon(36, '#f2c14e') },
  { name: 'Cache', host: 'cache', username: 'default' },
  { name: 'Container registry', host: 'registry', username: 'deploy' },
  { name: 'Content editor', host: 'cms', username: 'editor@example.test' },
  { name: 'Dashboards', host: 'graphs', username: 'viewer', note: 'A sample note: the wall display uses this.' },
  { name: 'Firewall', host: 'firewall', username: 'admin', ...icon(52, '#b3382c') },
  { name: 'Mail relay', host: 'smtp', username: 'postmaster@example.test', ...icon(19, '#6b4fbb') },
  { name: 'Message queue', host: 'queue', username: 'app' },
  { name: 'Object storage', host: 'files', username: 'uploader' },
  { name: 'SSH gateway', host: 'ssh', username: 'root', ...icon(30, '#22272e') },
  { name: 'API keys', type: 'v5-custom-fields', fields: [{ label: 'Key', value: 'sample-key-0000' }] },
  { name: 'Runbook', type: 'v5-note', note: 'A sample runbook.\n1. Check the dashboards.\n2. Restart the queue.' },
  { name: 'Root account code', host: 'cloud', type: 'v5-totp-standalone', totpSecret: SAMPLE_SEED },
  { name: 'Server room door', type: 'v5-pin-code', pin: '135790' },
];

const slug = (text: string) => text.toLowerCase().replace(/\W.*/, '');

/** The same on every run, so that pictures and specs are too. */
function sample({ host, ...service }: Service, domain: string, seed: string): DatedItem {
  const noise = createHash('sha256').update(`${seed} ${service.name}`).digest();
  return {
    ...service,
    uris: host ? [`https://${host}.${domain}.example.test/`] : service.uris,
    password: `sample-${noise.toString('base64url', 0, 12)}`,
    modified: new Date(Date.now() - (1 + (noise.readUInt16BE(12) % 12_000)) * HOUR),
  };
}

/** The sample vault, grown to about 2,000 items, 124 folders five deep, 15 groups and 14 logins for Sample Shop. */
export async function seedTeamVault(server: PracticeServer, siteUrl: SiteUrl) {
  const seeded = await seedSampleVault(server, siteUrl);
  const { user, admin, colleague } = seeded;
  const folders = new Map<string, string>();
  const items: DatedItem[] = [];
  const addFolder = (path: string, shareWith: Share[] = []) => {
    const names = path.split('/');
    const parentId = folders.get(names.slice(0, -1).join('/'));
    const folderId = server.addFolder(user, names.at(-1) ?? path, { parentId, shareWith });
    folders.set(path, folderId);
    return { folderId, shareWith };
  };
  const addTeam = (name: string, root: string, below: string[], position: number) => {
    const groupId = server.addGroup(name, [{ user, manager: true }, { user: position % 2 ? admin : colleague }]);
    for (const path of ['', ...below]) {
      const place = addFolder(path ? `${root}/${path}` : root, [{ groupId, type: 7 }]);
      const domain = [name, ...path.split('/')].filter(Boolean).map(slug).reverse().join('.');
      const services = path ? SERVICES : SERVICES.slice(2, 14);
      items.push(...services.map((service) => sample({ ...service, ...place }, domain, `${root}/${path}`)));
    }
  };

  for (const name of ['Clients', 'Departments', 'Archive']) addFolder(name);
  CLIENTS.forEach((name, at) => addTeam(`${name} team`, `Clients/${name} Sample Ltd`, CLIENT_FOLDERS, at));
  DEPARTMENTS.forEach((name, at) => addTeam(name, `Departments/${name}`, DEPARTMENT_FOLDERS, at));
  const testing = { name: 'Sample Shop', uris: [siteUrl('shop.test', '/login')], ...addFolder('Shop testing') };
  for (let tester = 0; tester < SHOP_TESTERS; tester++) {
    items.push(sample({ ...testing, username: `tester${tester}@example.test` }, '', `tester ${tester}`));
  }
  await server.addManyItems(user, items);
  return { ...seeded, folders };
}
