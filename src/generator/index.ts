import { type Generated, type GeneratorOptions, optionsFromPolicy } from './options';
import { generatePassphrase } from './passphrase';
import { generatePassword } from './password';
import { type FieldLimits, parseRules } from './rules';

export {
  optionsFromPolicy,
  type GeneratorOptions,
  type PassphraseOptions,
  type PasswordOptions,
  type PolicyOptions,
} from './options';

/** The field's limits win over the options. A passphrase that the field cannot take becomes a password. */
export function generate(options: GeneratorOptions, field: FieldLimits = {}): Generated {
  const rules = parseRules(field);
  if (options.kind === 'password') return generatePassword(options, rules);
  return generatePassphrase(options, rules) ?? generatePassword(optionsFromPolicy(undefined).password, rules);
}
