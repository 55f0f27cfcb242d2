import { expect, test } from 'vitest';
import { loginIn } from './typed-login';

const input = (role, value, rest) => ({
  role,
  value,
  type: role === 'username' ? 'text' : 'password',
  shown: true,
  ...rest,
});

test('a text twin’s label and a hidden bookkeeping field are not taken for the login', () => {
  const fields = [
    input('username', '1', { shown: false }),
    input('username', ' person '),
    input('current-password', 'Password', { type: 'text' }),
    input('current-password', ' real ', { shown: false }),
  ];
  expect(loginIn('login', fields)).toMatchObject({ username: 'person', password: ' real ', oldPassword: '' });
});

test('a new password counts only when its repeat agrees', () => {
  const fields = (repeat) => [
    input('current-password', 'old'),
    input('new-password', 'new'),
    input('new-password', repeat),
  ];
  expect(loginIn('change-password', fields('new'))).toMatchObject({
    username: '',
    password: 'new',
    oldPassword: 'old',
  });
  expect(loginIn('change-password', fields('mistyped'))).toBeNull();
});

test('a PIN beside the password is not taken for it', () => {
  const pin = input('current-password', '4821', { secondary: true });
  expect(loginIn('login', [pin, input('current-password', 'real')])).toMatchObject({
    password: 'real',
    secondary: false,
  });
  expect(loginIn('login', [pin])).toMatchObject({ password: '4821', secondary: true });
});

test('a password that was corrected in its revealed twin is taken from there', () => {
  const fields = [
    input('current-password', 'tpyo', { shown: false }),
    input('current-password', 'typo', { type: 'text', entered: true }),
  ];
  expect(loginIn('login', fields).password).toBe('typo');
});
