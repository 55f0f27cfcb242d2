// Words for one-time codes, and for the codes that are none.
import { anyOf, inTurn } from './pattern';

export const CODE = anyOf(
  /code|token|codigo|codice|\bcod(ul|i)?\b|kod(e|en|u|as|s|ot)?\b|koodi|\bma (xac|otp)/,
  /код|[验驗认認][证證]?[码碼]|代[码碼]|コード|코드|인증 ?번호|รหัส(?!ผ่าน)|कोड|(^| )(ال)?رمز(?! عبور)|(^| )کد|קוד/,
);

/** Said of codes, but of account numbers too. */
export const DIGITS = /\bpin\b|digit|stellig|chiffres|cifre|cijfer|cyfr|значн|цифр|位数|桁|자리/;

export const ONE_TIME = anyOf(
  /\b[th]?otp|otp\b|\botc\b|\b(2 ?fa|mfa|tfa|a2f)|one ?time ?(pass|code|pin)|(two|2|second|multi) ?(factor|step)/,
  /authenticat(or|ion (code|app))|\bauthy|secur ?id\b/,
  /einmal(code|pass|kenn)|(zwei|2) ?(faktor|stufig)|zwei schritten|authentifizierungs ?(app|code)/,
  /twee ?(staps|factor)|eenmalige|tva ?(stegs|faktor)|\bto ?(trin|faktor)|engangs(kod|passord)|kaksivaihei/,
  /(deux|2) (etapes|facteurs)|double (authentification|facteur)|usage unique|authentificateur|(application|code) d authentification/,
  /(dos|duas|dois|2) (pasos|passos|etapas|fa[c]?tores)|doble factor|autenticador|un solo uso|uso unico|de autenticac/,
  /due (fattori|passaggi)|autenticatore|di autenticazione|monouso|doi (pasi|factori)/,
  /dwu(etapow|sk[lł]adnikow)|jednorazow|uwierzytelniaj|dvou(fazov|faktorov)|jednorazov|ket(lepcsos|faktoros)/,
  /iki (ad[iı]ml[iı]|faktorlu|asamal[iı])|tek kullan[iı]ml[iı]k|dua (langkah|faktor)|autentikator|(hai|2) (buoc|yeu to)/,
  /одноразов|дв(ух|о)(фактор|этап|етап)|аутентификатор|автентифікатор|δύο (παραγόντων|βημάτων)/,
  /动态[码口密]|動態[碼密]|[两兩二]步[验驗驟]|[双雙](重|因素)|[验驗][证證]器|ワンタイム|[2二] ?(段階|要素)|認証アプリ|2 ?단계|일회용/,
  /สองขั้นตอน|بخطوتين|الثنائية|دو ?مرحله|یک ?بار مصرف|דו שלבי|חד פעמי/,
);

/** Also said of captchas, so it counts only in a form without a password. */
export const VERIFICATION = anyOf(
  /(verif\w*|auth|sms|login|sign ?in|digit|confirmation) ?code|(bestatigungs|verifizierungs|anmelde)code|verificatie/,
  /cod(e|igo|ice)? d[ei] (verifica|aut|seguranca|confirma|conferma)|(verifi\w+|bekr\w+)kod|vahvistuskoodi/,
  /weryfikac|overovaci|ellenorzo kod|dogrulama|kode verifikasi|ma xac (minh|thuc|nhan)/,
  /код (подтвержд|підтвердж|из)|κωδικ\S+ επαλήθευσης|短信验证|手机验证|認証コード|確認コード|인증 ?(번호|코드)/,
  /รหัสยืนยัน|رمز التحقق|کد (تایید|تأیید)|קוד אימות/,
);

const SENT = anyOf(
  /\b(sent|texted|emailed)\b|gesendet|geschickt|envoye|envia(d|mos)|inviat|gestuurd|verzonden|skickat|\bsendt/,
  /wys[lł]a|poslal|zaslan|gonder|dikirim|отправ|надісл|[发發]送|送信|전송|발송|\bsms\b/,
);
const NEARBY = /.{0,50}/;

export const CODE_WAS_SENT = anyOf(inTurn(SENT, NEARBY, CODE), inTurn(CODE, NEARBY, SENT));

/** What a gateway calls the code that it wants beside the password. */
export const TOKEN = /pass ?code|token|\brsa\b|\bduo\b|jeton|токен|令牌|トークン|토큰/;

export const FOREIGN_CODE = anyOf(
  /promo|coupon|discount|voucher|gift|redeem|referr|invit|\bzip|postal|post ?code|booking|reservation|recovery|backup/,
  /(country|area|sort|bar|product|tracking) ?code|gutschein|rabat|einladung|wiederherstellungs|korting|herstelcode/,
  /cupo[nm]|descuento|desconto|sconto|convite|de secours|(de|di) (recupera\w+|recupero|respaldo)|pocztow|zapasow/,
  /промо|купон|приглаш|резервн|优惠|邀请|恢复[码代]|クーポン|招待|バックアップ|쿠폰|백업/,
);

export const CAPTCHA = anyOf(
  /[ck]apt?cha|characters (you|in|shown|above|below)|you (hear|see)|robot|(image|img|pic\w*) ?code|the image|anti ?spam/,
  /\b(im|vom|dem) bild|de l image|de la imagen|da imagem|z obraz[k]|капч|картинк|图形|图片|圖形|画像|자동 ?(입력|등록) ?방지/,
  /honey ?pot|leave .*(blank|empty)/,
);
