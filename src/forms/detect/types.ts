export type FieldRole = 'username' | 'current-password' | 'new-password' | 'totp';
export type FormKind = 'login' | 'signup' | 'change-password' | 'code';

export interface CredentialField {
  input: HTMLInputElement;
  role: FieldRole;
  /**
   * On a box that takes a single character of the password, which one: 1 is the first and -1 the last. It is 0 where
   * the page does not tell.
   */
  character?: number;
  /** It asks for a PIN, a memorable word or the like, or for a character of one, and not for the password. */
  secondary?: true;
}

export interface CredentialForm {
  kind: FormKind;
  /** The `<form>`, or the container that stands for it. */
  root: Element;
  /** In document order. Every box of a split code is a `totp` field. */
  fields: CredentialField[];
}

/** Gives an element's shadow root, closed ones included. It may be slow. */
export type ShadowOf = (element: Element) => ShadowRoot | null;
