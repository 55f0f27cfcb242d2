import { type GeneratorOptions, optionsFromPolicy } from './options';
import { generatePassphrase } from './passphrase';
import { generatePassword } from './password';
import { type FieldLimits, parseRules } from './rules';

export { type GeneratorOptions, optionsFromPolicy, type PassphraseOptions, type PasswordOptions } from './options';

export interface Generated {
  value: string;
  /** The entropy of the choice, rounded down. */
  bits: number;
}

/** The field's limits win over the options. A passphrase that the field cannot take becomes a password. */
export function generate(options: GeneratorOptions, field: FieldLimits = {}): Generated {
  const rules = parseRules(field);
  if (options.kind === 'password') return generatePassword(options, rules);
  return generatePassphrase(options, rules) ?? generatePassword(optionsFromPolicy(undefined).password, rules);
}
