import { onWorkerMessage } from '../messages/listen';
import type { ClipboardOrder } from '../messages/notices';

// This document never has focus, so `navigator.clipboard` refuses it. The older commands still work.

function exchange(command: 'copy' | 'paste', use: (data: DataTransfer) => string): string | null {
  let result: string | null = null;
  const listener = (event: ClipboardEvent) => {
    event.preventDefault();
    if (event.clipboardData) result = use(event.clipboardData);
  };
  document.querySelector('textarea')?.focus();
  document.addEventListener(command, listener);
  document.execCommand(command);
  document.removeEventListener(command, listener);
  return result;
}

const read = () => exchange('paste', (data) => data.getData('text/plain'));

const write = (text: string) =>
  exchange('copy', (data) => {
    data.setData('text/plain', text);
    return '';
  });

onWorkerMessage<ClipboardOrder>(({ clipboard }) =>
  clipboard === undefined ? undefined : Promise.resolve(clipboard === null ? read() : write(clipboard)),
);
