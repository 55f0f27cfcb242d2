export type FieldRole = 'username' | 'current-password' | 'new-password' | 'totp';
export type FormKind = 'login' | 'signup' | 'change-password' | 'code';

export interface CredentialForm {
  kind: FormKind;
  /** The `<form>`, or the container that stands for it. */
  root: Element;
  /** In document order. Every box of a split code is a `totp` field. */
  fields: { input: HTMLInputElement; role: FieldRole }[];
}

/** Gives an element's shadow root, closed ones included. It may be slow. */
export type ShadowOf = (element: Element) => ShadowRoot | null;
