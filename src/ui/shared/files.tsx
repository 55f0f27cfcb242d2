import { FileUp } from 'lucide-preact';
import { useRef } from 'preact/hooks';
import { Button } from './controls';

export function FileButton({
  label,
  accept,
  look,
  onFile,
}: {
  label: string;
  accept?: string;
  look?: 'icon' | 'primary';
  onFile(file: File): void;
}) {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    const [file] = currentTarget.files ?? [];
    if (file) onFile(file);
    // So that choosing the same file again counts too.
    currentTarget.value = '';
  };
  return (
    <span>
      <Button label={label} icon={FileUp} look={look} onClick={() => input.current?.click()} />
      <input ref={input} type="file" accept={accept} hidden onChange={take} />
    </span>
  );
}

const DOWNLOAD_LIFE_MS = 60_000;

export function download(name: string, data: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([data as BlobPart], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
}
