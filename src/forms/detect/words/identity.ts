// Words for the fields that say who someone is.
import { anyOf, inTurn } from './pattern';

/** "User" and "account". In markup they are often only a prefix, as in `user[company]`. */
export const USER = anyOf(
  /\b(user|usr|acct|account|handle)\d*$/,
  /benutzer|utilisateur|usuari|\butente|utiliza[dt]or|gebruiker|anvandar|bruger|\bbruker|kayttaja|kasutaja|notand/,
  /uzytkownik|uzivatel|korisni[kc]|uporabni[ks]|felhasznalo|vartotoj|naudotoj|lietotaj|perdorues|erabiltzaile/,
  /kullan[iı]c[iı]|istifadəci|pengguna|tai khoan|nguoi dung/,
  /пользовател(?!ьск)|користувач|потребител|корисни[кч]|χρ[ήη]στη|მომხმარებ/,
  /用[户戶]|[账帐帳賬][号號户戶]|使用者|ユーザ|アカウント|사용자|계정|ผู้ใช้|उपयोगकर्ता|المستخدم|کاربری|משתמש/,
);

/** A name made for logging in. */
export const LOGIN_NAME = anyOf(
  /user ?(name|id|login|code)|\busr ?(name|id)|\b(u ?name|uid|logname|net ?id)\d*\b|(login|logon)\d*$|^id$/,
  /(login|log ?on|sign ?in|account|member) ?name|(login|log ?on|sign ?in|account|member|online|access) ?id/,
  /identifi(er|ant|cador|cativo)|(nutzer|anmelde|mitglieds|zugangs)name|kennung|(inlog|login) ?naam/,
  /(nom|nombre|nome) d[ei] (connexion|compte|membre|acces+o|cuenta)|tunnus|azonosito|identyfikator/,
  /prihlasovaci\w* j?meno|prisijungimo vard|ten đang nhap|nama akun/,
  /логин|логін|уч[её]тн\S+ запис|имя для входа|登[录錄入陆]名|[会會][员員]名|通行证/,
  /(ログイン|会員) ?(id|名)|아이디|օգտանուն|שם כניסה/,
);

/** A number or code that the site gave out. It logs in at a bank, but is a mere detail in a shop's sign-up. */
export const ACCOUNT_NUMBER = anyOf(
  /(login|log ?on|sign ?in|account|member(ship)?|online|access) ?(num|no\b)/,
  /(customer|client|employee|student|subscriber) ?(id|num|no\b|code)|(account|member(ship)?) ?code/,
  /(kunden?|mitglieds|klant|konto|medlems) ?(nummer|nr\b)|asiakasnumero|numer klienta/,
  /(numero|code|codigo|codice) (d[eio] )?(client|abonne|adherent|socio)|codice fiscale/,
  /номер (договора|клиента)|(会員|契約|お客様)番号/,
);

export const USERNAME = anyOf(USER, LOGIN_NAME, ACCOUNT_NUMBER);

/** The name that a forum knows its members by. A shop asks for one too, but as an afterthought. */
export const NICKNAME = anyOf(
  /nick|alias|(screen|pen) ?name|gamer ?tag|pseudo|spitzname|apodo|prezdivk|prezyvk|becenev|nadimak|slapyvard/,
  /nimimerkki|rumuz|takma ad|(^| )н[иі]к(нейм|$| )|псевдон[иі]м|ψευδ[ώω]νυμο|[昵暱][称稱]|ニックネーム|닉네임|별명|כינוי/,
);

/** Said of a name that others see. */
export const PUBLIC = /display|public|anzeige|affich|visible|weergave|wyswietl|отображ|显示|顯示|表示/;

export const EMAIL = anyOf(
  /(?<!voice ?)mail(?!ing|chimp| (stop|code))|\be ?mailing|@|\beml\b|courriel|\bmel\b|correo|correio|\bcorreu/,
  /\w (electroni(que|c[oa])|elettronica|eletronico)|\be ?post(?!al|code|leit)|sahkopost|\be[l]? ?past[aos]|netfang/,
  /thu đien tu|\bsurel|почт(?!ов\S+ (инд|адр|код))|пошт(?!ов)|поща|[еиэ] ?м[еэ]йл|(эл|электронн\S+|ел) адрес|ηλεκτρονικ/,
  /[邮郵][箱件]|信箱|電郵|メール|메일|전자 ?우편|อีเมล|ईमेल|بريد(?!ي)|ایمیل|پست الکترونیک|אימייל|דוא ל|דואר אלקטרוני/,
);

export const PHONE = anyOf(
  /phone|(?<!auto|im)mobil|\btel\d?\b|\bfax|\bcell\b|\bgsm|telefo+n|cel+ular|movil|telemovel|handy|portable|puhelin|đien thoai/,
  /телефон|мобильн|τηλ[έε]φων|手机|手機|電話|电话|携帯|휴대|전화|โทรศัพท์|هاتف|جوال|موبایل|تلفن|טלפון/,
);

/** "Name" and no more, which a shop means one way and a forum another. */
export const BARE_NAME = inTurn(
  /^/,
  /((your|enter|votre|ihr|dein|tu|su|seu|uw|je|vase|ваше|введите) )*/,
  /name|nom|nombre|nome|naam|na[mv]n|nimi|j?meno|nev|nume|ime|vardas|nama|isim|имя|ім я|име|όνομα|お?名前/,
  /( (your|name|required))*$/,
);

/** What sign-up and checkout forms ask for, and a login does not. */
export const PERSONAL = anyOf(
  /(first|last|full|given|family|middle|real|sur|fore|company|business) ?name|\b[fl] ?name/,
  /birth|\bdob\b|gender|street|(?<!mail ?)address ?(line|\d)|\bcity|\bzip|post(al)? ?code/,
  /(vor|nach|familien|firmen)name|geburts|stra(ss|ß)e|\bplz\b|postleitzahl|wohnort/,
  /prenom|nom (de famille|complet)|naissance|\bville\b|(code|codigo) postal|apellido|nombre completo|nacimiento|ciudad/,
  /cognome|nascita|\bcitta\b|indirizzo$|sobrenome|nome completo|nascimento|\bcidade|\bcep\b/,
  /(voor|achter)naam|geboorte|woonplaats|(for|ef?t+er)na[mv]n|postn(umme)?r|(etu|suku)nimi/,
  /\bimie\b|nazwisko|kod pocztowy|miasto|prijmeni|priezvisko|\bpsc\b|\bulic[ae]|(vezetek|kereszt)nev|prenume|prezime|pavarde/,
  /soyad|dogum|nama (lengkap|depan|belakang)|ho (va )?ten/,
  /фамили|отчеств|(^| )фио|прізвище|рождени|город|индекс|επ[ώω]νυμο/,
  /姓|氏名|フリガナ|住所|郵便番号|生年月日|邮编|이름|성명|생년|우편 ?번호|นามสกุล|اسم العائلة|نام خانوادگی|שם (פרטי|משפחה)/,
);

/** The name or address of someone else, a spare one, or one at another service. */
export const SECOND_HAND = anyOf(
  /refer+(er|ed|al)|sponsor|upline|invited by|inviter|friend|recipient|alternat|secondary|recovery|backup/,
  /skype|\bicq|\bmsn|\baim\b|jabber|twitter|instagram|telegram|discord|paypal/,
  /empfohlen|werber|parrain|referido|patrocinador|polecaj|реферер|пригласи|推[荐薦]人|邀请人|备用|紹介者|추천인/,
);
