import fc from 'fast-check';
import { readExport } from '..';

export const read = (content, options?) =>
  readExport(
    Buffer.from(typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content)),
    options,
  );
export const problems = ({ leftOut }) =>
  leftOut.map(({ entry, problem }) => [entry, problem.code, ...problem.details].join(' '));
export const shown = (label, value) => ({ label, value, hidden: false });
export const hidden = (label, value) => ({ label, value, hidden: true });

export const KEY = 'JBSWY3DPEHPK3PXP';
const pieces = [...'"\',;\t\n\r =+-@\\/<&a0é😀\0\u0085\u2028\uFEFF\uFFFF', '\r\n', ']]>', '&amp;'];
/** Text made of whatever troubles CSV and XML. */
export const awkwardText = fc.oneof(fc.string({ unit: fc.constantFrom(...pieces) }), fc.string({ unit: 'binary' }));
const label = fc.oneof(
  awkwardText,
  fc.constantFrom('Password', 'otp', 'KP2A_URL', 'PIN', 'Tags', 'TOTP Seed', '__proto__'),
);

export const anyEntry = fc.record({
  name: awkwardText.filter(Boolean),
  username: awkwardText,
  password: awkwardText,
  uris: fc.uniqueArray(fc.webUrl(), { maxLength: 12, size: 'max' }),
  note: awkwardText,
  description: awkwardText,
  folder: fc.array(fc.constantFrom('Work', 'a/b', 'c\\', '=x', '<é> ', 'Recycle Bin'), { maxLength: 3 }),
  otpauth: fc.constantFrom('', `otpauth://totp/Sample:a?secret=${KEY}&digits=8&algorithm=SHA256`),
  pin: fc.constantFrom('', '0042'),
  fields: fc.array(fc.record({ label, value: awkwardText, hidden: fc.boolean() }), { maxLength: 4 }),
  expires: fc.option(fc.nat(4_000_000_000).map((seconds) => new Date(seconds * 1000).toISOString())),
  favourite: fc.boolean(),
});
