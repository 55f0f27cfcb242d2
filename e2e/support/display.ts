import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';

/** An X server of our own, for key presses that reach the browser itself and not only a page. */
export async function startDisplay() {
  const server = spawn('Xvfb', ['-displayfd', '3', '-screen', '0', '1280x900x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  const name = `:${String((await once(server.stdio[3], 'data'))[0]).trim()}`;
  const env = { ...process.env, DISPLAY: name };
  const xdotool = (...args) => execFileSync('xdotool', args, { env, encoding: 'utf8' });
  return {
    name,
    env,
    xdotool,
    press: (...keys) => xdotool('key', '--delay', '40', ...keys),
    /** Types the text, and presses Enter if it ends in a line break. */
    type(text) {
      xdotool('type', '--delay', '30', text.replace(/\n$/, ''));
      if (text.endsWith('\n')) xdotool('key', 'Return');
    },
    close: () => server.kill(),
  };
}
