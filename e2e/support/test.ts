import { test as base, expect } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { makeCertificate } from '../../demo/certificate';
import { Device } from './device';
import { startSites } from './pages';
import { liveTeam, practiceTeam } from './team';

export { expect };

/** Marks a spec that needs the practice server's switches, and so is left out against a real server. */
export const PRACTICE = { tag: '@practice' };

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  certificate: [async ({}, use) => use(await makeCertificate()), { scope: 'worker' }],
  serverOptions: [{}, { option: true }],

  team: async ({ certificate, serverOptions }, use, info) => {
    const team = await (info.config.metadata.live ? liveTeam(base.skip) : practiceTeam(certificate, serverOptions));
    await use(team);
    await team.close();
  },
  server: ({ team }, use) => use(team.server),
  user: async ({ team }, use) => use(await team.user()),
  /** An independent client for the same user. */
  api: async ({ team, user }, use) => use(await team.client(user)),

  sites: async ({ certificate }, use) => {
    const sites = await startSites(certificate);
    await use(sites);
    await sites.close();
  },

  /** Starts a browser with Latchkey newly installed. */
  launch: async ({ certificate, team }, use) => {
    const devices = [];
    await use(async (options = {}) => {
      const profile = mkdtempSync(join(tmpdir(), 'latchkey-'));
      devices.push(
        await Device.launch({
          profile,
          spki: [certificate.spki, ...team.spki],
          networkFlags: team.networkFlags,
          ...options,
        }),
      );
      return devices.at(-1);
    });
    for (const { browser } of devices) {
      await browser.close();
      rmSync(browser.profile, { recursive: true, force: true, maxRetries: 5 });
    }
  },

  /** A browser that is connected as `user`, and unlocked. */
  device: async ({ launch, team, user }, use) => {
    const device = await launch();
    await device.connect(team.url, user);
    await use(device);
  },

  /** Adds a login for the spec's own site, or for `host`, and syncs. */
  addLogin: async ({ api, device, sites, team }, use) => {
    let count = 0;
    await use(async ({ host = team.host(), name = `Login ${++count}`, ...item } = {}) => {
      const login = {
        name: team.named(name),
        username: `person${count}@example.test`,
        password: `pw-${count}-${team.tag}-ü"<&`,
        uris: [sites.origin(host)],
        ...item,
      };
      const id = await api.createItem(login);
      await device.sync();
      return { ...login, id };
    });
  },
  login: async ({ addLogin }, use) => use(await addLogin()),

  /** Opens a page with this body on the spec's own site, or on `host`. */
  visit: ({ device, sites, team }, use) =>
    use((html, { host = team.host(), ...options } = {}) => device.open(sites.add(host, html, options))),
});

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });

/** The button closes its own window, so there may be no page left to say that the click went through. */
export const clickAndClose = (locator) =>
  locator.click({ noWaitAfter: true }).catch((error) => expect(error.message).toMatch(/closed/));
export const pressAndClose = (page, key) =>
  page.keyboard.press(key).catch((error) => expect(error.message).toMatch(/closed/));
