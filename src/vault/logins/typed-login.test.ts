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
  expect(loginIn('login', fields)).toEqual({ username: 'person', password: ' real ', oldPassword: '' });
});

test('a new password counts only when its repeat agrees', () => {
  const fields = (repeat) => [
    input('current-password', 'old'),
    input('new-password', 'new'),
    input('new-password', repeat),
  ];
  expect(loginIn('change-password', fields('new'))).toEqual({ username: '', password: 'new', oldPassword: 'old' });
  expect(loginIn('change-password', fields('mistyped'))).toBeNull();
});
