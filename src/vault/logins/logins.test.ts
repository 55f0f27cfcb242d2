import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { appPath, areOtherApps } from '../find/apps';
import { parseSite } from '../find/sites';
import { nameFromTitle } from './item-name';
import { isAboutAnother, namesAnother, namingOf } from './named-account';
import { valuesForOthers } from './other-inputs';

const seeded = { seed: 1 };

describe('apps on one host', () => {
  test.each([
    ['/wiki/login', '/wiki/'],
    ['/en-GB/wiki', '/en-GB/wiki'],
    ['/users/sign_in', ''],
    ['/auth/realms/staff/login', '/auth/realms/staff/'],
    ['/auth/login', ''],
    ['/hr/', '/hr/'],
    ['/index.php', ''],
    ['/3f9a81234bc/login', ''],
    ['/', ''],
  ])('%s is in the app %j', (path, app) => expect(appPath(path)).toBe(app));

  test('an app is the start of its path, is its own app, and is no other app to a bare host', () => {
    const property = fc.property(fc.webPath(), (path) => {
      const app = appPath(path);
      expect([path.startsWith(app), appPath(app), areOtherApps(app, path), areOtherApps('/', path)]).toEqual([
        true,
        app,
        false,
        false,
      ]);
    });
    fc.assert(property, seeded);
  });
});

describe('a name from the title', () => {
  const site = parseSite('https://login.paper-mill.test');
  test.each([
    ['Sign in to Paper Mill', 'Paper Mill'],
    ['Paper Mill | Orders | Log in', 'Paper Mill'],
    ['Login · Stock room', 'Stock room'],
    ['Sign in', 'login.paper-mill.test'],
  ])('%j gives %j', (title, name) => expect(nameFromTitle(title, site)).toBe(name));

  test('is always short, and on one line', () => {
    fc.assert(
      fc.property(
        fc.string({ unit: 'binary', maxLength: 200 }),
        (title) => void expect(nameFromTitle(title, site)).toMatch(/^.{1,60}$/u),
      ),
      seeded,
    );
  });
});

describe('the account that a page names', () => {
  const none = { named: '', typed: '', text: '' };
  test('its field outranks an address in its text, and that the step before', () => {
    const hints = { named: 'A@x.test', text: 'Hello, b@x.test.', typed: 'c' };
    const scores = ['a@x.test', 'b@x.test', 'c@x.test', 'ab@x.test'].map((name) => namingOf(name, hints));
    expect(scores).toEqual(scores.toSorted((a, b) => b - a));
    expect([new Set(scores).size, scores[3]]).toEqual([4, 0]);
  });

  test('help text names no account', () => {
    const hints = { ...none, text: 'Ask your admin, or write to help@x.test' };
    expect([namingOf('admin', hints), namingOf('help@x.test', hints)]).toEqual([0, 0]);
  });

  test('a heading can say that the password is another’s', () => {
    const headings = [
      'Set Robin’s password',
      'New password for robin',
      'robin@x.test',
      'Password for admin',
      'Change the password of your account',
    ];
    expect(headings.map((heading) => isAboutAnother(heading, 'admin'))).toEqual([true, true, true, false, false]);
  });

  test('a name is never another than itself, and is named by nothing', () => {
    fc.assert(
      fc.property(fc.emailAddress(), (name) => !namesAnother(name.toUpperCase(), name) && namingOf(name, none) === 0),
      seeded,
    );
  });

  test('a domain that the site adds, or letters that it masks, make no other account', () => {
    const named = ['CORP\\kim', 'kim@x.test', 'k***m', 'robin'];
    expect(named.map((name) => namesAnother(name, 'kim'))).toEqual([false, false, false, true]);
  });
});

describe('inputs without a role', () => {
  const fields = [
    ['Account ID', '12'],
    ['tenant', 'north'],
    ['Memorable word', 'harbour'],
  ].map(([label, value]) => ({ label, value }));
  const valuesFor = (others, password = '') => valuesForOthers(others, { fields, password }, '');

  test('take the custom field that names them', () => {
    const names = ['accountId', 'Account ID (12 digits)', 'Tenant:', 'Nickname for this tenant', 'Password'];
    expect(valuesFor(names.map((name) => ({ names: [name] })))).toEqual(['12', '12', 'north', null, null]);
  });

  test('a box gets its one character, and a box for another secret none of the password', () => {
    const property = fc.property(
      fc.string({ unit: 'grapheme-composite' }),
      fc.integer({ min: -12, max: 12 }),
      (password, character) => {
        const letters = [...password];
        const wanted = letters[character > 0 ? character - 1 : letters.length + character] ?? null;
        const boxes = [
          { names: [], character },
          { names: ['PIN'], character, secondary: true },
        ];
        expect(valuesFor(boxes, password)).toEqual([wanted, null]);
      },
    );
    fc.assert(property, seeded);
  });
});
