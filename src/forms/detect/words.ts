// The vocabulary of forms. Every pattern is matched against the output of `toWords`.

export const PASSWORD =
  /pass ?(w|phrase|code)|\bpass\b|pwd|\bpsw|\bpw\b|kennwort|de passe|\bmdp\b|contrasen|\bclave\b|senha|wachtwoord|losenord|adgangskode|passord|salasana|has[lł]o|hesl[oa]|jelszo|parol|sifre|lozink|mat khau|sandi|парол|κωδικ|密码|密碼|パスワード|비밀번호|รหัสผ่าน|مرور|رمز عبور|סיסמ/;

export const USERNAME =
  /user ?(name|id|login|code)|\b(user|usr|uname|uid|login|logon|acct|account|handle)\d*$|^id$|(login|log ?on|sign ?in|account|member|screen) ?name|(login|log ?on|sign ?in|account|member(ship)?|customer|client|online|access|employee|student) ?(id|num|no\b|code)|identifi(er|ant|cador|cativo)|benutzer|nutzername|anmeldename|kennung|kundennummer|utilisateur|pseudo|usuario|utente|utilizador|gebruiker|anvandar|bruger|bruker|uzytkownik|uzivatel|kullan[iı]c[iı]|логин|логін|пользовател|користувач|用户|用戶|[账帐帳][号號户戶]|ユーザ|ログイン ?id|会員 ?(id|番号)|契約番号|アカウント|아이디|المستخدم|کاربری|משתמש/;

/** A public name, which names the account only where nothing else does. */
export const NICKNAME = /nick|alias|display ?name|昵称|ニックネーム/;

export const EMAIL = /e ?mail|\bmail\b|@|courriel|correo|e ?post|почт|пошт|邮箱|邮件|郵件|信箱|メール|이메일|بريد/;

export const PHONE = /phone|mobil|\btel\b|telefon|celular|movil|handy|телефон|手机|手機|電話|电话|휴대|전화/;

export const SEARCH =
  /search|^q$|\bquery|keyword|filter|\bsuch(e|en|begriff)\b|recherch|busca|busqueda|pesquis|\bcerca|ricerca|zoek|\bsok\b|szukaj|hleda|поиск|найти|搜索|搜尋|検索|검색|بحث/;

export const CAPTCHA =
  /[ck]apt?cha|characters (you|in|shown|above|below)|you (hear|see)|robot|(image|img|pic\w*) ?code|the image|капч|картинк|图形|图片|圖形|画像|honey ?pot|leave .*(blank|empty)/;

/** What sign-up and checkout forms ask for, and a login does not. */
export const PERSONAL =
  /(first|last|full|given|family|middle|real|sur|fore|company|business) ?name|\b[fl]name|^(your )?name( name)?$|birth|\bdob\b|gender|street|address ?(line|\d)|\bcity|\bzip|post(al)? ?code|vorname|nachname|prenom|apellido|cognome|sobrenome|voornaam|achternaam|nazwisko|фамили|姓|氏名|이름|생년/;

/** Secrets and codes that belong to no login. */
export const FOREIGN_SECRET =
  /\bc[vs][vcn]2?\b|\bccv|card ?(security|verification|code)|\bcc (csc|num|exp)|credit ?card|card ?number|gift ?card|\bssn|social security|routing|\biban|(api|secret|access|licen[cs]e|private|stream|network) ?(key|token)|(client|app|webhook|shared) ?secret|wi ?fi|wlan|\bwpa|\bpsk|ssid|smtp|answer|maiden|birth|\bdob\b/;

export const FOREIGN_CODE =
  /promo|coupon|discount|voucher|gift|redeem|referr|invit|\bzip|postal|post ?code|(country|area|sort|bar|product|tracking|booking) ?code|booking|reservation|recovery|backup|gutschein|rabatt|cupo[nm]|промо|优惠|邀请/;

export const ONE_TIME =
  /\b[th]?otp|otp\b|\botc\b|\b(2 ?fa|mfa|tfa)|one ?time ?(pass|code|pin)|(two|2|second|multi) ?(factor|step)|authenticat(or|ion code)|einmal(code|pass|kenn)|zwei faktor|одноразов|动态[码口密]|ワンタイム/;

/** Also said of captchas, so it counts only in a form without a password. */
export const VERIFICATION =
  /(verif\w*|auth|sms|login|digit|confirmation) ?code|bestatigungscode|cod(e|igo|ice) d[ei] (verifica|aut|seguranca)|verificatie|weryfikac|dogrulama|код (подтвержд|из)|短信验证|手机验证|認証コード|確認コード|인증 ?(번호|코드)/;

export const CODE = /code|token|\bpin\b|digit|codigo|codice|\bkod|код|验证码|驗證碼|コード|코드/;

export const OLD =
  /current|\bcurr?\b|\bold|existing|previous|original|temporary|aktuell|\balte[sn]|bisherig|actuel|ancien|a[ct]+ual|anterior|vecchi|huidig|\boude?\b|obecne|\bstare|mevcut|\beski|текущ|стар|当前|[旧舊原]密|目前|現在|현재|기존/;

export const NEW =
  /\bnew(?!s)|creat|choose|\bset (a|up|your)?|\bpick|\bneue|nouveau|choisi|nuev[ao]|\bcre[ae]r?\b|\bn[u]?ov[aeyo]|\bcrie|nieuw|\bkies|\bny(tt)?\b|\bnowe|yeni|нов(ый|ий)|придума|新|设置|設定|새 /;

export const AGAIN =
  /confirm|\bconf\b|repeat|\bre ?(type|enter|pass|pwd)|again|verif|wiederhol|bestatig|erneut|repet|repit|conferm|ripeti|herhaal|bevestig|powtorz|potwierd|tekrar|повтор|подтвер|еще раз|确认|確認|再次|重复|再入力|확인|تكرار|تأكيد/;

/** A description of the password to invent. */
export const RULES =
  /at least|minimum|\bmin\b|must (be|contain|have|include)|\d+ (or more )?char|upper ?case|strength|mindestens|au moins|al menos|не менее|至少|以上/;

export const LOGIN =
  /\b(log|sign) ?[io]n(\b|to|form)|login|signin|authenticate|\bsessions?\b|^enter$|unlock|anmeld|einlogg|conne(ct(er|ez)|xion)|identifiez|s identifier|inicia\w* (de )?ses|ingres(ar|o)|\bentrar?\b|acce(d[ei]r?|s?so|ssar)\b|inlog|aanmeld|logg?a? in|kirjaudu|zaloguj|logowanie|prihlas|belep|bejelent|giris|prisijung|prijav|autentific|masuk|đang nhap|войти|вход|увійти|вхід|авториз|σύνδεση|登[录錄入陆]|ログイン|サインイン|로그인|เข้าสู่ระบบ|دخول|ورود|התחבר|כניסה/;

export const SIGNUP =
  /sign ?(me )?up|regist(er(?!ed)|r|o)|\breg\b|creat\w* (\w+ ){0,3}(account|profile|login)|(new|open an) (account|customer|user|member)|\bjoin|enrol|get started|free trial|konto (erstell|anleg|eroffn)|inscri|creer|crea\w* (\w+ )?(cuenta|cont)|criar|cadastr|iscri|aanmaken|skapa|opp?rett?|rekister|rejestr|za[lł]oz|regisztr|kay[iı]t|uye ol|daftar|đang ky|регистр|реєстр|создать|εγγραφ|注册|註冊|登録|作成|가입|สมัคร|إنشاء|ثبت نام|הרשמ/;

/** A way to a forgotten password, or to stay signed in: both belong to a login. */
export const RETURNING =
  /forgot|remember|(keep me|stay) (signed|logged)|lost (your )?pass|trouble|vergessen|angemeldet|oublie|souvenir|olvid|recordar|recuerd|esquec|lembr|dimentic|ricorda|vergeten|glomt|glemt|pamieta|zapom|unuttum|\blupa|забы|запомн|忘|记住|記住|자동 로그인|찾기|نسيت/;

export const CHANGE =
  /(change|update|reset|set|new|save) (\w+ )?pass|pass\w* (change|update|reset)|andern|changer|modifi|reinitialis|cambia|restablec|alterar|redefin|wijzig|zmien|смен|измен|修改|重置|変更|再設定|변경/;

export const RECOVER =
  /(forgot\w*|reset|recover\w*|lost) (\w+ )?(pass|account)|pass\w* (reset|recover|assist)|reset link|восстанов|找回/;

export const MAILING =
  /newsletter|subscri|mailing|mailchimp|updates|\boffers|inbox|notify|\balerts?\b|abonn|suscri|nieuwsbrief|подпис|рассылк|订阅|購読|구독/;

export const OTHER_PURPOSE =
  /contact|comment|feedback|checkout|shipping|billing|payment|\border\b|invite|\bshare|\btrack|guest|donat|quote|\bdemo\b|download|gift/;

export const TERMS = /\bagree|\baccept|already (have|a )|\bagb\b|acept|aceit|voorwaarden|соглас|同意|동의/;

export const NEXT =
  /next|continu|proceed|weiter|suivant|siguiente|avanti|avancar|volgende|dalej|далее|продолж|下一步|继续|次へ|다음/;

/** A button that signs in some other way, or does something else than submit. */
export const SIDE_ACTION =
  /\b(with|via|using|mit|avec|con|com|через) (?!.*(mail|pass ?w))|google|facebook|apple|\bsso\b|passkey|\b(show|hide|toggle|reveal|close|cancel|back|clear)\b/;
