/** An address that a browser can open, or null. One without a scheme means HTTPS. */
export function parseWebUrl(address: string): URL | null {
  const text = address.trim();
  const hasScheme = /^[a-z][a-z0-9+.-]*:\/\//i.test(text);
  try {
    const url = new URL(hasScheme ? text : `https://${text}`);
    // Without this, `mailto:a@example.com` would read as a login at example.com.
    if (!hasScheme && url.username) return null;
    return /^https?:$/.test(url.protocol) ? url : null;
  } catch {
    return null;
  }
}
