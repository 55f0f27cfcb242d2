// The detector in a real DOM, on forms written for these tests. Each input states its expected role in `data-role`,
// which the detector does not read.
import { chromium, expect, test } from '@playwright/test';
import fc from 'fast-check';
import { findChromium, OFFLINE_FLAGS } from '../demo/chromium';
import { bundleDetector } from '../scripts/lib/detector';
import { ACCOUNT_SHAPES } from '../src/forms/detect/fixtures/accounts';
import { CODE_SHAPES, CODE_STEPS } from '../src/forms/detect/fixtures/codes';
import { LANGUAGES, SHAPES } from '../src/forms/detect/fixtures/forms';
import { SECRET_SHAPES } from '../src/forms/detect/fixtures/secrets';

const SEED = { seed: 1, numRuns: 150 };
let browser, page, script;

test.describe.configure({ mode: 'default' });

test.beforeAll(async () => {
  script = await bundleDetector();
  browser = await chromium.launch({ executablePath: await findChromium(), args: OFFLINE_FLAGS });
  page = await browser.newPage();
  await page.evaluate(script);
});
test.afterAll(() => browser.close());

/** `<template data-shadow>` becomes a closed shadow root, which only the `shadowOf` argument can open. */
function detect(html) {
  return page.evaluate((html) => {
    const { findForms, formAround } = globalThis.detector;
    const roots = new Map();
    const inputs = [];
    const attach = (tree) => {
      inputs.push(...tree.querySelectorAll('input'));
      for (const template of tree.querySelectorAll('template[data-shadow]')) {
        const root = template.parentElement.attachShadow({ mode: 'closed' });
        roots.set(root.host, root);
        root.append(template.content);
        template.remove();
        attach(root);
      }
    };
    document.body.innerHTML = html;
    attach(document.body);

    let looks = 0;
    const shadowOf = (element) => (looks++, roots.get(element) ?? null);
    const forms = findForms(document, shadowOf);
    const looksInScan = looks;
    const described = (role = 'none', character, secondary) =>
      [role, character ?? [], secondary ? 'secondary' : []].flat().join(' ');
    const roles = new Map(
      forms
        .flatMap(({ fields }) => fields)
        .map(({ input, role, character, secondary }) => [input, described(role, character, secondary)]),
    );
    const summary = (form) =>
      form && [form.kind, form.fields.map((field) => ({ ...field, input: inputs.indexOf(field.input) }))];
    const owner = (input) => forms.find(({ fields }) => fields.some((field) => field.input === input)) ?? null;
    const some = inputs.slice(0, 30);
    return {
      looks: looksInScan,
      kinds: forms.map(({ kind }) => kind),
      roles: inputs.map((input) => roles.get(input) ?? 'none'),
      expected: inputs.map(({ dataset }) => described(dataset.role, dataset.character, 'secondary' in dataset)),
      byScan: some.map((input) => summary(owner(input))),
      byFocus: some.map((input) => summary(formAround(input, shadowOf))),
    };
  }, html);
}

async function expectForms(html, kinds) {
  const found = await detect(html);
  expect(found.roles, html).toEqual(found.expected);
  expect(found.kinds, html).toEqual(kinds);
  expect(found.byFocus, html).toEqual(found.byScan);
}

for (const [name, [kinds, html]] of [SHAPES, ACCOUNT_SHAPES, CODE_SHAPES, SECRET_SHAPES].flatMap(Object.entries)) {
  test(name, () => expectForms(html, kinds));
}

for (const [language, [heading, label, logIn]] of Object.entries(CODE_STEPS)) {
  test(`a code step in ${language} gets the code, and never the username`, async () => {
    const step = (role) => `<form><label>${label}<input ${role}></label><button>${logIn}</button></form>`;
    await expectForms(`<h1>${heading}</h1>${step('data-role=totp')}`, ['code']);
    await expectForms(step(''), []);
  });
}

test('the names of an input are given as the page writes them, without its value', async () => {
  const namesIn = (html) =>
    page.evaluate((html) => {
      document.body.innerHTML = html;
      return globalThis.detector.namesOf(document.querySelector('input'));
    }, html);
  expect(
    await namesIn(`<label for=a>Account\n  ID</label>
      <input id=a name=accountId aria-label=Société placeholder="12 digits" value=Username>`),
  ).toEqual(['Account ID', '12 digits', 'Société', 'accountId', 'a']);
  expect(await namesIn('<table><tr><td>Branch:<td><input name=b id=b></table>')).toEqual(['Branch:', 'b']);
  expect(await namesIn('<input>')).toEqual([]);
});

for (const [language, [user, password, logIn, signUp]] of Object.entries(LANGUAGES)) {
  test(`${language} words alone tell a login from a sign-up`, async () => {
    const form = (role, action, hint) => `<form><label>${user}<input data-role=username></label>
      <label>${password}<input type=password ${hint} data-role=${role}></label><button>${action}</button></form>`;
    await expectForms(form('current-password', logIn, 'autocomplete=new-password'), ['login']);
    await expectForms(form('new-password', signUp, ''), ['signup']);
    await expectForms(`<form><input placeholder="${user}" data-role=username><button>${logIn}</button></form>`, [
      'login',
    ]);
  });
}

test('wrappers, ways of labelling and neighbours change nothing', async () => {
  const labelled = fc.constantFrom(
    (text, input) => `<label>${text} <input ${input}></label>`,
    (text, input) => `<input ${input} placeholder="${text}">`,
    (text, input) => `<span>${text}</span><input ${input}>`,
    (text, input) => `<x-field label="${text}"><template data-shadow><input ${input}></template></x-field>`,
  );
  const neighbour = fc.constantFrom(
    '',
    '<div><input name=q><button>Search</button></div>',
    '<div><input type=email placeholder=Email><button>Subscribe</button></div>',
    '<form><input name=coupon placeholder="Promo code"><button>Apply</button></form>',
  );
  const purpose = fc.constantFrom(
    ['login', 'current-password', 'Sign in'],
    ['signup', 'new-password', 'Create account'],
  );
  const layout = fc.record({
    labelled,
    purpose,
    before: neighbour,
    after: neighbour,
    depth: fc.nat(6),
    tag: fc.constantFrom('form', 'div'),
  });
  await fc.assert(
    fc.asyncProperty(layout, ({ labelled, purpose: [kind, role, action], before, after, depth, tag }) => {
      const wrap = (html) => '<div>'.repeat(depth) + html + '</div>'.repeat(depth);
      const fields = [labelled('Email', 'data-role=username'), labelled('Password', `type=password data-role=${role}`)];
      return expectForms(`${before}<${tag}>${fields.map(wrap).join('')}<button>${action}</button></${tag}>${after}`, [
        kind,
      ]);
    }),
    SEED,
  );
});

test('on any markup, a focus gives the same answer as a scan', async () => {
  const piece = fc.constantFrom(
    ...['form', 'div', 'footer', 'dialog', 'label'].flatMap((tag) => [`<${tag}>`, `</${tag}>`]),
    ...[
      'type=password',
      'type=email',
      'name=user',
      'name=otp',
      'name=q',
      'hidden',
      'name=parentElement',
      'type=password maxlength=1',
      '',
    ].map((attributes) => `<input ${attributes}>`),
    ...['Log in', 'Sign up', 'Search', 'Next', 'Add user'].map((caption) => `<button>${caption}</button>`),
    '<x-field><template data-shadow><input type=password></template></x-field>',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 25, size: 'max' }), async (pieces) => {
      const { byFocus, byScan } = await detect(pieces.join(''));
      expect(byFocus).toEqual(byScan);
    }),
    SEED,
  );
});

test('a huge page is read within limits, and its login is still found', async () => {
  const [, login] = SHAPES['a plain login'];
  const { kinds, looks } = await detect('<x-row></x-row>'.repeat(60_000) + login);
  expect(kinds).toEqual(['login']);
  expect(looks).toBeLessThan(31_000);
  expect((await detect(login.repeat(300))).kinds).toHaveLength(40);
});

test('ordinary elements are not searched for closed shadow roots', async () => {
  expect((await detect('<div><p><span>Text</span></p></div>'.repeat(100))).looks).toBe(0);
});
