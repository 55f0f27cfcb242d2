// What the browser would allow this frame. It is asked in our own world, where the page can change nothing.

interface Policy {
  allowsFeature(name: string): boolean;
}

export function isCrossOrigin(): boolean {
  try {
    for (let frame: Window = window; frame !== frame.parent; frame = frame.parent)
      if (frame.parent.origin !== origin) return true;
    return false;
  } catch {
    return true;
  }
}

/** The browser checks the policy before the rpId, so its error for an impossible one tells, and nothing is shown. */
const browserWouldSignIn = (): Promise<boolean> =>
  navigator.credentials.get({ publicKey: { challenge: new Uint8Array(1), rpId: 'invalid' } }).then(
    () => false,
    (error: Error) => error.name === 'SecurityError',
  );

export async function isPermitted(kind: 'create' | 'get', conditional: boolean): Promise<boolean> {
  if (!isSecureContext) return false;
  const { featurePolicy } = document as { featurePolicy?: Policy };
  if (featurePolicy) return featurePolicy.allowsFeature(`publickey-credentials-${kind}`);
  // Firefox hides its policy. Trying it out would end its own conditional request, or use up the click that a creation needs.
  return window === top || (kind === 'get' && !conditional && browserWouldSignIn());
}
