import { Folder, Users } from 'lucide-preact';

export const FolderIcon = ({ personal }: { personal: boolean }) => (
  <span class="folder-icon" aria-hidden>
    <Folder size={16} />
    {!personal && <Users size={8} strokeWidth={3} />}
  </span>
);
