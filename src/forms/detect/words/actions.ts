// Words for what a form does: those of its buttons, headings and links.
import { anyOf, inTurn } from './pattern';

export const LOGIN = anyOf(
  /\b(log|sign) ?[io]n(\b|to|form)|login|signin|authenticate|\bsessions?\b|^enter$|unlock/,
  /anmeld|einlogg|inlog|aanmeld|logg?a? (in|pa\b)|\blog ind|kirjaudu|logi sisse|innskra/,
  /conne(ct(er|ez)|xion)|identifiez|s identifier|inicia\w* (de )?ses|ingres(ar|o)|\bentrar?\b|acce(d[ei]r?|s?so|ssar)\b/,
  /zaloguj|logowanie|prihlas|belep|bejelent|prisijung|pieslegt|ienakt|prijav|autentific|conectare/,
  /giris|oturum ac|daxil ol|masuk|đang nhap/,
  /войти|вход|увійти|вхід|авториз|влез|пријав|σ[ύυ]νδεση|ε[ίι]σοδος|შესვლა|մուտք/,
  /登[录錄入陆]|ログ[イオ]ン|サインイン|로그인|เข้าสู่ระบบ|लॉग ?इन|دخول|ورود|התחבר|כניסה/,
);

/** Words for "log in" that also put a name on a list. */
export const ENROLLING = /anmeld|aanmeld|prihlas|prijav|^enter$|登[录錄]/;

export const SIGNUP = anyOf(
  /sign ?(me )?up|regist(er(?!ed)|r|o)|\breg\b|\bjoin|enrol|get started|free trial|become a member/,
  /creat\w* (\w+ ){0,3}(account|profile|login)|(new|open an) (account|customer|user|member)/,
  /konto (erstell|anleg|eroffn)|neukunde|neu anmeld|mitglied werden|aanmaken|skapa|opp?rett?|bli medlem|rekister|luo tili/,
  /inscri|creer|crea\w* (\w+ )?(cuenta|cont|compte)|darse de alta|criar|cadastr|iscri/,
  /rejestr|za[lł]oz|utworz konto|vytvorit ucet|regisztr|kay[iı]t|kaydol|uye ol|hesap olustur|qeydiyyat|daftar|đang k[yi]|tao tai khoan/,
  /регистр|реєстр|создать|створити|εγγραφ|რეგისტრაცი|գրանց/,
  /注册|註冊|登録|作成|가입|สมัคร|ลงทะเบียน|पंजीकरण|إنشاء|ثبت نام|عضویت|הרשמ/,
);

/** A way to a forgotten password, or to stay signed in: both belong to a login. */
export const RETURNING = anyOf(
  /forgot|remember|(keep me|stay) (signed|logged)|lost (your )?pass|trouble|vergessen|angemeldet|vergeten|onthoud/,
  /oublie|souvenir|passe perdu|olvid|recordar|recuerd|esquec|lembr|dimentic|ricorda|ai uitat/,
  /glomt|glemt|unohd|pamieta|zapom|zabud|zaborav|elfelejt|pamirs|unuttum|hat[iı]rla|\blupa|quen mat/,
  /забы|забул|забрав|запомн|ξεχ[άα]σ|忘|记住|記住|자동 로그인|찾기|ลืม|نسيت|فراموش|שכח/,
);

export const CHANGE = anyOf(
  /(change|update|reset|set|new|save) (\w+ )?pass|pass\w* (change|update|reset)/,
  /andern|changer|modifi|reinitialis|cambia|restablec|alterar|redefin|wijzig|zmien|zmenit|degistir/,
  /смен|измен|змін|修改|重置|変更|再設定|변경/,
);

export const RECOVER =
  /(forgot\w*|reset|recover\w*|lost) (\w+ )?(pass|account)|pass\w* (reset|recover|assist)|reset link|восстанов|找回/;

export const ADD = anyOf(
  /\b(add(ing)?|creat(e|ing)|new)\b|hinzufug|anlegen|erstell|einlad|\bneue[nrs]?\b|toevoeg|aanmaken|uitnodig|nieuwe/,
  /ajout|\bcre(er|ar?|ation)|\binvit|nouve(l|au)|anadir|agregar|nuevo|adicionar|criar|convidar|\bn[u]?ovo|aggiungi/,
  /lagg till|tilføj|legg til|\bny\b|lisaa|dodaj|\bnowy|utworz|pridat|\bekle|\byeni|tambah/,
  /добав|созда|новый|приглас|додати|添加|新增|新建|创建|建立|追加|作成|新規|추가|생성/,
);

export const EDIT = anyOf(
  /\b(edit|update|modif|save)|bearbeit|speichern|bewerk|opslaan|enregistrer|guardar|salva|redigera|edy[ct]|zapisz/,
  /upravit|duzenle|редакт|измен|сохран|编辑|編輯|修改|保存|編集|수정|편집/,
);

/** Those whom an administrator looks after. "Account" is not among them: to add one is often to log in to it. */
export const MANAGED_PERSON = anyOf(
  /\b(user|member|employee|staff|teammate|colleague|admin|administrator|operator|agent|student|person|mailbox)s?\b/,
  /(be)?nutzer\b|mitarbeiter|mitglied\b|postfach|gebruikers?\b|medewerker|anvandare\b|bru[gk]er\b|kayttaja\b/,
  /utilisateur|\bmembr[eo]|usuario|miembro|empleado|utilizador|\butent[ei]|uzytkownik|uzivatel|kullan[iı]c[iı]|pengguna/,
  /пользовател|сотрудник|користувач|用[户戶]|使用者|成员|管理员|ユーザ|メンバー|사용자/,
);

function doneToPerson(verb: RegExp): RegExp {
  return anyOf(inTurn(verb, /\S{0,4} ?(\S+ ){0,2}/, MANAGED_PERSON), inTurn(MANAGED_PERSON, /\S{0,3} ?/, verb));
}

export const ADD_PERSON = doneToPerson(ADD);
export const EDIT_PERSON = doneToPerson(EDIT);

/** What only an administrator chooses. */
export const PRIVILEGES = /\b(roles?|rolle|rol|ruolo|permissions?|privileges?|access level)\b|роль|角色|権限|권한/;

export const SEARCH = anyOf(
  /search|^q$|\bquery|keyword|filter|\bsuch(e|en|begriff)\b|stichwort|zoek|\bs[oø][kg]\b|\bha(e|ku)\b/,
  /recherch|mots? cles?\b|busca|busqueda|palabras? clave|pesquis|\bcerca|ricerca|parol[ae] chiav|\bcauta/,
  /szukaj|h[l]eda|hlada|kereses|paiesk|pretra[gz]|\bara(ma)?\b|\bcari\b|tim kiem/,
  /поиск|найти|искать|пошук|търс|αναζ[ήη]τ|搜索|搜尋|検索|검색|ค้นหา|بحث|جستجو|חיפוש/,
);

export const MAILING = anyOf(
  /news ?letter|subscri|mailing|mailchimp|updates|\boffers|inbox|notify|\balerts?\b/,
  /abonn|lettre d info|suscri|boletin|nieuwsbrief|nyhe[dt]sbrev|uutiskirje|biuletyn|odber|novin[ek]|hirlevel|bulten/,
  /подпис|рассылк|підпис|розсилк|订阅|訂閱|購読|メルマガ|구독/,
);

export const OTHER_PURPOSE = anyOf(
  /contact|comment|feedback|checkout|shipping|billing|payment|\border\b|invite|\bshare|\btrack|guest|donat|quote/,
  /\bdemo\b|download|gift|kontakt|kommentar|bestell|comentari|pedido|commande|коммент|заказ/,
);

export const TERMS = /\bagree|\baccept|already (have|a )|\bagb\b|acept|aceit|voorwaarden|соглас|同意|동의/;

export const NEXT = anyOf(
  /next|continu|proceed|weiter|suivant|siguiente|avanti|avancar|volgende|nasta|fortsatt|dalej|pokracovat|devam/,
  /далее|продолж|下一步|继续|次へ|다음/,
);

/** A button that signs in some other way, or does something else than submit. */
export const SIDE_ACTION = anyOf(
  /\b(with|via|using|mit|avec|con|com) (?!.*(mail|pass ?w))|через (?!.*(mail|почт))|google|facebook|apple|\bsso\b|passkey/,
  /\b(show|hide|toggle|reveal|close|cancel|back|clear|generate)\b|availab|^check\b|verfugbar|провер|检[测查]|중복/,
);
