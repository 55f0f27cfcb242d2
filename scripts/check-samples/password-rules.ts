// Makes passwords for each rule in SAMPLES/sites/password-rules.json, and checks them with a reader of its own.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { generate, optionsFromPolicy } from '../../src/generator';

const DRAWS = 20;
const NAMED: Record<string, RegExp> = {
  upper: /[A-Z]/,
  lower: /[a-z]/,
  digit: /\d/,
  special: /[^A-Za-z\d/\\]/,
  'ascii-printable': /[ -~]/,
  unicode: /./,
};

function isIn(classes: string, character: string): boolean {
  const [open, close] = [classes.indexOf('['), classes.lastIndexOf(']')];
  const names = (open < 0 ? classes : classes.slice(0, open) + classes.slice(close)).match(/[a-z-]+/g) ?? [];
  return (
    (open >= 0 && classes.slice(open + 1, close).includes(character)) ||
    names.some((name) => NAMED[name]?.test(character))
  );
}

function conforms(password: string, rules: string): boolean {
  const parts = rules.split(/(?:^|;\s*)(minlength|maxlength|max-consecutive|required|allowed):/);
  const values = (name: string) => parts.filter((_, at) => parts[at - 1] === name);
  const required = values('required');
  const classes = [...required, ...values('allowed')];
  const count = (set: string) => [...password].filter((character) => isIn(set, character)).length;
  return (
    values('minlength').every((limit) => password.length >= parseInt(limit)) &&
    values('maxlength').every((limit) => password.length <= parseInt(limit)) &&
    values('max-consecutive').every((limit) => !new RegExp(`(.)\\1{${parseInt(limit)}}`).test(password)) &&
    required.every((set) => count(set) >= required.filter((other) => other === set).length) &&
    (!classes.length || [...password].every((character) => classes.some((set) => isIn(set, character))))
  );
}

const file = resolve(process.argv[2] ?? '.', 'sites/password-rules.json');
const sites = Object.entries<{ 'password-rules': string }>(JSON.parse(readFileSync(file, 'utf8')));
const { password, passphrase } = optionsFromPolicy(undefined);
const missed = sites.filter(([, { 'password-rules': rules }]) =>
  Array.from({ length: DRAWS }, (_, draw) => generate(draw % 2 ? password : passphrase, { rules })).some(
    ({ value }) => !conforms(value, rules),
  ),
);
for (const [site] of missed) console.error(`A password breaks the rules of ${site}`);
console.log(`password rules: ${sites.length - missed.length} of ${sites.length} met, in ${DRAWS} draws each`);
process.exitCode = missed.length ? 1 : 0;
