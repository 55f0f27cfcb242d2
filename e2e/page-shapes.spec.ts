import { readFileSync } from 'node:fs';
import {
  clickDeliberately,
  expectEmpty,
  expectFilled,
  expectNotice,
  LOGIN,
  overlay,
  overlaysIn,
  PASSWORD,
  pause,
  pickFromMenu,
  SIGN_IN,
  USERNAME,
} from './support/pages';
import { freshCode } from './support/team';
import { button, expect, test } from './support/test';

const SEED = 'JBSWY3DPEHPK3PXP';
const script = (code) => `<script>${code}</script>`;
const library = (path) => readFileSync(`node_modules/${path}`, 'utf8');
const boxes = (attributes = '') =>
  `<form><h1>Enter the code from your authenticator app</h1>${`<input maxlength=1 size=1 ${attributes}>`.repeat(6)}</form>`;
const boxValues = (page) => page.locator('input').evaluateAll((inputs) => inputs.map(({ value }) => value).join(''));

test('values register with plain, controlled, Preact and Vue forms', async ({ device, login, sites, team, visit }) => {
  const module = (path) =>
    sites.add(team.host(), () => new Response(library(path), { headers: { 'content-type': 'text/javascript' } }));
  const pages = {
    plain:
      LOGIN + script('state = {}; addEventListener("change", ({ target }) => (state[target.name] = target.value))'),
    // As React does: it notes each value that the page sets, and drops an event that brings no other.
    controlled:
      LOGIN +
      script(`state = {};
      for (const input of [user, pass]) {
        const native = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value');
        let tracked = '';
        Object.defineProperty(input, 'value', { get: () => native.get.call(input), set: (value) => native.set.call(input, (tracked = value)) });
        addEventListener('input', ({ target }) => { if (target !== input) return; if (input.value !== tracked) state[input.name] = input.value; user.value = state.username ?? ''; pass.value = state.password ?? ''; });
      }`),
    preact: `<div id=app></div><script type=module>import { h, render } from '${module('preact/dist/preact.mjs')}';
      window.state = { username: '', password: '' };
      const input = (name, type) => h('input', { name, type, value: state[name], onInput: (event) => { state[name] = event.target.value; draw(); } });
      const draw = () => render(h('form', null, input('username', 'text'), input('password', 'password'), h('button', null, 'Sign in')), app);
      draw();</script>`,
    vue: `<div id=app><form><input name=username v-model.lazy=state.username><input name=password type=password v-model=state.password>${SIGN_IN}</form></div>
      <script type=module>import { createApp, reactive } from '${module('vue/dist/vue.esm-browser.prod.js')}';
      window.state = reactive({}); createApp({ data: () => ({ state }) }).mount('#app');</script>`,
  };
  for (const [name, html] of Object.entries(pages)) {
    const page = await visit(html);
    await device.fill(page, login.id);
    expect(await page.evaluate(() => ({ ...window.state })), name).toEqual({
      username: login.username,
      password: login.password,
    });
    await page.close();
  }
});

test('forms are found wherever they are', async ({ device, login, sites, team, visit }) => {
  const inShadow = (mode) =>
    `<sign-in></sign-in>${script(`root = document.querySelector('sign-in').attachShadow({ mode: '${mode}' }); root.innerHTML = '${LOGIN}'`)}`;
  await test.step('in open and closed shadow roots, by popup and by menu', async () => {
    for (const mode of ['open', 'closed']) {
      const page = await visit(inShadow(mode));
      const password = () => page.evaluate(() => window.root.querySelector('#pass').value);
      await device.fill(page, login.id);
      expect(await password()).toBe(login.password);
      await page.reload();
      await page.keyboard.press('Tab');
      await clickDeliberately(page, (await overlay(page, 'menu')).getByRole('option'));
      await expect.poll(password).toBe(login.password);
    }
  });
  const shapes = {
    'with no form element': `<div>${USERNAME}${PASSWORD}<div role=button>Log in</div></div>`,
    'beside a search box named q': `<input name=q id=q>${LOGIN}`,
    'read-only until focused': LOGIN.replaceAll('<input', '<input readonly onfocus="this.readOnly = false"'),
    'whose password field is redrawn on getting the name':
      LOGIN + script('user.oninput = () => pass.replaceWith(pass.cloneNode())'),
    'far down the page': `<div style="height:3000px"></div>${LOGIN}`,
    'with fields that shadow the form’s members': LOGIN.replace(
      SIGN_IN,
      `<input type=hidden name=action><input type=hidden name=elements>${SIGN_IN}`,
    ),
    'whose password is enabled once the name is accepted':
      LOGIN.replace('id="pass"', 'id="pass" disabled') +
      script('user.onblur = () => user.value && setTimeout(() => (pass.disabled = false), 200)'),
  };
  for (const [name, html] of Object.entries(shapes)) {
    await test.step(name, async () => {
      const page = await visit(html);
      await device.fill(page, login.id);
      await expectFilled(page, login);
      expect(await page.evaluate(() => window.q?.value ?? '')).toBe('');
      await page.close();
    });
  }
  const inner = sites.add(team.host(), LOGIN);
  const frames = {
    'in a frame after an about:blank one': `<iframe src="about:blank"></iframe><iframe id=f src="${inner}"></iframe>`,
    'in a srcdoc frame': `<iframe id=f srcdoc='${LOGIN}'></iframe>`,
    'in a sandboxed frame that keeps its origin': `<iframe id=f sandbox="allow-same-origin allow-scripts allow-forms" src="${inner}"></iframe>`,
  };
  for (const [name, html] of Object.entries(frames)) {
    await test.step(name, async () => {
      const page = await visit(html);
      await device.command('fill-login', page);
      await expectFilled(page.frameLocator('#f'), login);
      await page.close();
    });
  }
  await test.step('in a frame of the saved host, inside another host of its domain', async () => {
    const page = await visit(`<iframe id=f height=400 width=500 src="${inner}"></iframe>`, {
      host: `portal.${team.host()}`,
    });
    await pickFromMenu(page, page.frameLocator('#f'));
    await expectFilled(page.frameLocator('#f'), login);
  });
});

test('only the right fields of the right form are filled', async ({ device, login, visit }) => {
  await test.step('a text twin does not show the password', async () => {
    const twin = `<input id=twin name=password_text value=Password onfocus="this.hidden = true; pass.hidden = false; pass.focus()"><input id=pass name=password type=password hidden>`;
    const page = await visit(`<form>${USERNAME}${twin}${SIGN_IN}</form>`);
    await device.fill(page, login.id);
    await expectFilled(page, login);
    await expect(page.locator('#twin')).toHaveValue('Password');
  });
  await test.step('a password field that is no login keeps what was typed', async () => {
    const page = await visit(
      '<form><h1>Mail settings</h1><label>SMTP host <input id=host></label><label>API key <input id=key type=password value=typed></label><button>Save</button></form>',
    );
    await expect(device.fill(page, login.id)).rejects.toThrow('noForm');
    await expect(page.locator('#key')).toHaveValue('typed');
  });
  await test.step('unless the user points at it with the context menu', async () => {
    const page = await visit('<form><label>API key <input id=key type=password></label><button>Save</button></form>');
    await page.click('#key');
    await device.browser.worker.evaluate(
      (tab) => chrome.contextMenus.onClicked.dispatch({ menuItemId: 'fill-login', frameId: 0, editable: true }, tab),
      await device.tabOf(page),
    );
    await expect(page.locator('#key')).toHaveValue(login.password);
  });
  await test.step('a page that asks for the password alone', async () => {
    const page = await visit(
      `<form><h1>Confirm your password to continue</h1>${PASSWORD}<button>Confirm</button></form>`,
    );
    await device.fill(page, login.id);
    await expect(page.locator('#pass')).toHaveValue(login.password);
  });
  await test.step('a second form stays empty, and the one in focus is chosen', async () => {
    const page = await visit(LOGIN.replaceAll('id="', 'id="other-') + LOGIN);
    await page.click('#pass');
    await device.fill(page, login.id);
    await expectFilled(page, login);
    await expect(page.locator('#other-pass')).toHaveValue('');
  });
  const hidden = [
    'opacity:0',
    'position:absolute;left:-5000px',
    'position:absolute;left:9000px',
    'width:1px;height:1px;padding:0;border:0',
    'visibility:hidden',
    'clip-path:inset(50%)',
    'filter:opacity(0)',
  ];
  const wrapped = ['height:0;overflow:hidden', 'opacity:0.01'].map(
    (style) => `<div style="${style}">${PASSWORD}</div>`,
  );
  for (const input of [
    ...hidden.map((style) => `<input id=pass name=password type=password style="${style}">`),
    ...wrapped,
  ]) {
    await test.step(`an unseen field stays empty: ${input}`, async () => {
      const page = await visit(`<form>${USERNAME}${input}${SIGN_IN}</form>`);
      await device.fill(page, login.id);
      await expectFilled(page, { ...login, password: '' });
      await page.close();
    });
  }
});

test('the chosen item carries on through the password and the code', async ({
  device,
  addLogin,
  sites,
  team,
  visit,
}) => {
  await addLogin({ totpSecret: 'KNQW24DMMUQHGZLF' });
  const login = await addLogin({ totpSecret: SEED });
  const codeStep = sites.add(
    team.host(),
    '<form><label>One-time code <input id=code autocomplete=one-time-code autofocus></label></form>',
  );
  const passwordStep = `<form action="${codeStep}" method=post>${PASSWORD}${SIGN_IN}</form>`;
  const firstStep = (action) => `<form method=post ${action}><h1>Sign in</h1>${USERNAME}<button>Next</button></form>`;

  await test.step('when the whole form is replaced', async () => {
    const page = await visit(
      firstStep('') +
        script(`document.forms[0].onsubmit = () => { document.body.innerHTML = '${passwordStep}'; return false; }`),
    );
    await device.fill(page, login.id);
    await button(page, 'Next').click();
    await expect(page.locator('#pass')).toHaveValue(login.password);
    await button(page, 'Sign in').click();
    const first = (await overlay(page, 'menu')).getByRole('option').first();
    await expect(first).toContainText(login.name);
    const code = await freshCode(SEED);
    await clickDeliberately(page, first);
    await expect(page.locator('#code')).toHaveValue(code);
  });
  const focused = passwordStep.replace('id="pass"', 'id="pass" autofocus');
  await test.step('across a navigation and a stopped worker; with the menu off the code is copied', async () => {
    await device.call('changeSettings', { menu: false });
    const page = await visit(firstStep(`action="${sites.add(team.host(), focused)}"`));
    await device.fill(page, login.id);
    await device.stopWorker();
    await button(page, 'Next').click();
    await expect(page.locator('#pass')).toHaveValue(login.password);
    const code = await freshCode(SEED);
    await button(page, 'Sign in').click();
    await expectNotice(page, 'Copied the code');
    expect(await device.browser.readClipboard(page)).toBe(code);
  });
  await test.step('but not when another name was typed over it', async () => {
    const page = await visit(firstStep(`action="${sites.add(team.host(), focused)}"`));
    await device.fill(page, login.id);
    await page.fill('#user', 'someone else');
    await button(page, 'Next').click();
    await expect(page.locator('#pass')).toBeFocused();
    await pause(page);
    await expect(page.locator('#pass')).toHaveValue('');
  });
  await test.step('but not to another origin', async () => {
    const page = await visit(firstStep(`action="${sites.add(`sub.${team.host()}`, focused)}"`));
    await device.fill(page, login.id);
    await button(page, 'Next').click();
    await expect(page.locator('#pass')).toBeFocused();
    await pause(page);
    await expect(page.locator('#pass')).toHaveValue('');
  });
});

test('split code boxes each get their digit', async ({ device, addLogin, visit }) => {
  const login = await addLogin({ totpSecret: SEED });
  const widgets = {
    'moving the focus': boxes('oninput="this.nextElementSibling?.focus()"'),
    'losing quick digits, but taking a paste':
      boxes() +
      script(`
      const inputs = [...document.querySelectorAll('input')];
      inputs[2].oninput = () => (inputs[2].value = '');
      addEventListener('paste', (event) => [...event.clipboardData.getData('text')].forEach((digit, at) => (inputs[at].value = digit)));`),
  };
  for (const [name, html] of Object.entries(widgets)) {
    const page = await visit(html);
    const code = await freshCode(SEED);
    await device.fill(page, login.id);
    expect(await boxValues(page), name).toBe(code);
  }
});

test('the menu works on honest pages', async ({ login, visit }) => {
  const menuBox = async (page) => (await (await overlay(page, 'menu')).frameElement()).boundingBox();
  const gap = async (page) => {
    const input = await page.locator('#user').boundingBox();
    return Math.round((await menuBox(page)).y - input.y - input.height);
  };
  await test.step('a form that a click opens, in a modal dialog', async () => {
    const page = await visit(
      `<button id=go>Account</button>${script(`go.onclick = () => { document.body.insertAdjacentHTML('beforeend', '<dialog id=d>${LOGIN}</dialog>'); d.showModal(); }`)}`,
    );
    await page.click('#go');
    await pickFromMenu(page);
    await expectFilled(page, login);
  });
  await test.step('a scripted dialog that fades in and traps the focus', async () => {
    const trap = `addEventListener('focusin', ({ target }) => d.contains(target) || user.focus()); user.focus(); d.animate({ opacity: [0, 0, 1] }, 200)`;
    const page = await visit(`<div id=d role=dialog aria-modal=true>${LOGIN}</div>${script(trap)}`);
    const list = (await overlay(page, 'menu')).getByRole('listbox');
    await page.keyboard.press('ArrowDown');
    await expect(list).toBeFocused();
    await page.keyboard.press('Enter');
    await expectFilled(page, login);
  });
  await test.step('a modal that opens over the menu stays modal', async () => {
    const page = await visit(`${LOGIN}<dialog id=d><button id=ok onclick="d.close()">OK</button></dialog>`);
    await page.click('#user');
    await overlay(page, 'menu');
    await page.evaluate(() => window.d.showModal());
    await expect.poll(() => overlaysIn(page, 'menu')).toEqual([]);
    await expect(page.locator('#d:modal')).toBeVisible();
    await expectEmpty(page);
  });
  await test.step('it follows a form that slides in, and scrolling', async () => {
    const page = await visit(`<div id=box style="transition:transform .4s;height:3000px">${LOGIN}</div>`);
    await page.click('#user');
    await page.evaluate(
      () =>
        new Promise((done) =>
          Object.assign(window.box, { ontransitionend: done }).style.setProperty('transform', 'translateY(300px)'),
        ),
    );
    await expect.poll(() => gap(page)).toBeCloseTo(4, -0.5);
    await page.evaluate(() => (window.box.style.cssText = 'height:3000px;transform:translateY(303px)'));
    await expect.poll(() => gap(page)).toBeCloseTo(4, -0.5);
    await page.evaluate(() => scrollBy(0, 120));
    await expect.poll(() => gap(page)).toBeCloseTo(4, -0.5);
  });
  await test.step('under the strictest Content-Security-Policy', async () => {
    const page = await visit(LOGIN, { headers: { 'content-security-policy': "default-src 'none'" } });
    await pickFromMenu(page);
    await expectFilled(page, login);
  });
});

test('a busy page costs nothing until a field has the focus', async ({ device, login, visit }) => {
  const busy = script(`
    for (let n = 0; n < 300; n++) document.body.appendChild(document.createElement('video-tile')).attachShadow({ mode: 'open' }).innerHTML = '<input>';
    setInterval(() => document.body.append(Object.assign(document.createElement('p'), { textContent: 'more' })), 5);`);
  await device.call('changeSettings', { badge: false });
  const page = await visit('');
  const session = await device.context.newCDPSession(page);
  await session.send('Profiler.enable');
  await session.send('Profiler.startPreciseCoverage', { callCount: true });
  await page.waitForTimeout(500);
  await device.stopWorker();
  await page.reload();
  await session.send('Profiler.takePreciseCoverage');
  await page.evaluate(
    (html) => document.body.append(document.createRange().createContextualFragment(html)),
    LOGIN + busy,
  );
  await pause(page);
  const ran = async () =>
    (await session.send('Profiler.takePreciseCoverage')).result.filter(({ url }) => url.includes('src/content/'));
  expect(await ran()).toEqual([]);
  expect(device.workerState).toBe('stopped');

  await page.click('#user');
  await expect((await overlay(page, 'menu')).getByRole('option')).toContainText(login.name);
  expect(await ran()).not.toEqual([]);
});
