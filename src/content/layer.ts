import { ancestry } from '../forms/visibility';

/** Something of ours drawn over the page. */
export interface Layer {
  host: HTMLElement;
  panel: HTMLElement;
}

export function restyle(element: HTMLElement, styles: Record<string, string>): void {
  // Set through the object model, which a page's Content-Security-Policy does not restrict.
  for (const [name, value] of Object.entries(styles)) element.style.setProperty(name, value, 'important');
}

/**
 * Puts `content` in the top layer, inside a closed shadow root that the page can neither read nor style.
 * @param near an element of the page. While it is in a modal dialog, everything outside that dialog is inert.
 */
export function addLayer(content: HTMLElement, near: Element | null): Layer {
  const host = document.createElement('span');
  const panel = document.createElement('div');
  restyle(host, { all: 'initial', display: 'block', position: 'fixed' });
  restyle(panel, {
    all: 'initial',
    display: 'block',
    position: 'fixed',
    'border-radius': '8px',
    'box-shadow': '0 4px 20px #0004',
  });
  panel.popover = 'manual';
  panel.append(content);
  host.attachShadow({ mode: 'closed' }).append(panel);
  const modal = near && [...ancestry(near)].find((node) => node.matches(':modal'));
  (modal ?? document.documentElement).append(host);
  panel.showPopover();
  return { host, panel };
}

const NOTICE_MS = 3000;
let notice: Layer | undefined;

export function showNotice(text: string): void {
  const line = Object.assign(document.createElement('div'), { textContent: text, role: 'status', dir: 'auto' });
  restyle(line, {
    font: '13px/1.4 system-ui, sans-serif',
    color: '#fff',
    background: '#1c2625',
    padding: '8px 12px',
    'border-radius': '8px',
  });
  notice?.host.remove();
  const layer = (notice = addLayer(line, null));
  restyle(layer.panel, { bottom: '16px', right: '16px', 'max-width': '360px', 'pointer-events': 'none' });
  setTimeout(() => layer.host.remove(), NOTICE_MS);
}
