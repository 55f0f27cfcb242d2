import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Rolldown } from 'vite';

type Graph = Rolldown.ChunkingContext;

const importersOf = (id: string, graph: Graph): string[] => graph.getModuleInfo(id)?.importers ?? [];

/** Every icon is imported by its package's index, so its real users are those that name it. */
function usersOfIcon(id: string, graph: Graph): string[] {
  const [index = ''] = importersOf(id, graph).filter((importer) => importer.endsWith('lucide-preact.mjs'));
  const line = readFileSync(index, 'utf8')
    .split('\n')
    .find((exports) => exports.includes(`/${basename(id)}'`));
  const names = line?.match(/(?<=default as )\w+/g) ?? [];
  const imported = new RegExp(`import {[^}]*\\b(${names.join('|')})\\b[^}]*} from 'lucide-preact'`);
  return importersOf(index, graph).filter((user) => imported.test(readFileSync(user, 'utf8')));
}

function isStaticallyIn(entry: string, id: string, graph: Graph): boolean {
  const above = new Set(/lucide-preact.*\/icons\/(?!index)/.test(id) ? usersOfIcon(id, graph) : [id]);
  for (const module of above) {
    if (module.endsWith(entry)) return true;
    for (const importer of importersOf(module, graph)) above.add(importer);
  }
  return false;
}

/**
 * The browser takes some milliseconds to hand over each file of a page. So what the popup shares with others goes into
 * two chunks, where the bundler would make one for each combination of users.
 */
export function sharedChunkOf(id: string, graph: Graph): string | null {
  if (id.includes('/src/ui/popup/') || !isStaticallyIn('src/ui/popup/main.tsx', id, graph)) return null;
  return isStaticallyIn('src/background/worker.ts', id, graph) ? 'common' : 'pages';
}
