import { splitPath } from '../../draft';
import type { Product } from './product';

/** The recycle bin is a plain group, named in the language in which the database was made. */
const BIN_NAMES = [
  'Recycle Bin|Papierkorb|Corbeille|Cestino|Papelera|Papelera de reciclaje|Paperera|Lixeira|Reciclagem|Prullenbak',
  'Papirkurv|Papperskorg|Papperskorgen|Roskakori|Prügikast|Šiukšlinė|Kosz|Koš|Kôš|Koš za smeće|Kuka|Lomtár',
  'Coș de gunoi|Çöp kutusu|Geri Dönüşüm Kutusu|Keranjang Sampah|Κάδος Ανακύκλωσης|Корзина|Смітник|Кошик|Кошче',
  'Корпа за отпатке|סל־מחזור|סל מחזור|سلة المهملات|ප්‍රතිචක්‍රීකරණ බඳුන|ถังขยะ|အမှိုက်ပုံး|ゴミ箱|ごみ箱|回收站|回收桶|資源回收筒|휴지통',
];
const fold = (name: string) => name.normalize().toLowerCase();
const BINS = new Set(BIN_NAMES.flatMap((names) => names.split('|')).map(fold));

/** KeePassXC starts every path with the root group, whatever its name, and exports the bin too. Passbolt does neither. */
const withoutRootGroup: Product['refiner'] = (rows) => {
  const roots = new Set(rows.map((row) => splitPath(row.text('group'))[0]));
  const keys = rows[0]?.header.keys ?? [];
  const rooted = roots.size === 1 && (keys.find(Boolean) === 'group' || keys.includes('icon') || roots.has('Root'));
  return (draft) =>
    rooted ? { ...draft, folder: draft.folder.slice(1), trashed: BINS.has(fold(draft.folder[1] ?? '')) } : draft;
};

const GROUPED = 'group title username password url notes';

export const keePassTables: Product[] = [
  { name: 'KeePass', signature: 'account loginname password website comments' },
  { name: 'KeePass', signature: `${GROUPED} icon`, refiner: withoutRootGroup },
  { name: 'KeePass', signature: GROUPED, others: 'totp lastmodified created', refiner: withoutRootGroup },
];
