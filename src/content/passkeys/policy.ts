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

export async function isPermitted(kind: 'create' | 'get'): Promise<boolean> {
  if (kind === 'create' && isCrossOrigin() && !navigator.userActivation.isActive) return false;
  const { featurePolicy } = document as { featurePolicy?: Policy };
  return isSecureContext && (featurePolicy?.allowsFeature(`publickey-credentials-${kind}`) ?? window === top);
}
