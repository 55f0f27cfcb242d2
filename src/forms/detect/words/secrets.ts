// Words for passwords, and for the secrets that are none.
import { anyOf } from './pattern';

export const PASSWORD = anyOf(
  /pass ?(w|phrase|code)|\b(user|u)?pass\d?\b|pwd|\bpsw|\bpw\d?\b|kennwort|de passe|\bmdp\b|wachtwoord|paswoord/,
  /contrasen|contrasinal|(?<!palabras? )\bclave\b|\bsenha|palavra passe|pasahitz|paroo?l(?![ae] chiav)/,
  /losenord|adgangskode|kodeord|passord|lykilor|salasan|salasona|slaptazod/,
  /has[lł][oa]\b|\bhesl[oa]|\bgeslo|jelsz[oa]|lozink|zapork|fjalekalim|sifr[eə]|mat khau|\bsandi\b|kata laluan|nenosiri/,
  /парол|лозинк|құпия ?сөз|κωδικ|συνθηματικ|პაროლ|գաղտնաբառ/,
  /密码|密碼|パスワード|비밀 ?번호|패스워드|รหัสผ่าน|पासवर्ड|পাসওয়ার্ড|مرور|كلمة السر|(رمز|کلمه) عبور|گذرواژه|סיסמ/,
);

export const SECURITY_QUESTION = anyOf(
  /answer|question|maiden|antwort|sicherheitsfrage|reponse|respuesta|pregunta|resposta|pergunta|risposta|domanda/,
  /antwoord|odpowiedz|ответ|вопрос|答案|問題|问题|質問|答え|질문/,
);

/** A secret that is asked for besides the password. */
export const SECONDARY_SECRET = anyOf(
  /\b[mti]?pin(code|kode?)?\d?\b|memorable|(secret|security) (word|phrase|number|answer)|pass ?number/,
  /(second(ary)?|2nd|transaction|trading|payment|withdrawal|fund) pass|password 2$/,
  /geheim(zahl|wort|nummer)|\bnip\b|mot (secret|memorable)|code confidentiel|pal(ab|av)ra (secreta|memorable)|parola segreta/,
  /(^| )п[иі]н( |$)|кодовое слово|секретное слово|(支付|交易|资金|二级|安全)密[码碼]|暗証番号|合言葉|2차 비밀/,
);

/** Secrets that belong to no login. */
export const FOREIGN_SECRET = anyOf(
  /\bc[vs][vcn]2?\b|\bccv|card ?(security|verification|code)|\bcc (csc|num|exp)|credit ?card|card ?number|gift ?card/,
  /\bssn|social security|routing|\biban|maiden|birth|\bdob\b/,
  /(api|secret|access|licen[cs]e|private|stream|network) ?(key|token)|(client|app|webhook|shared) ?secret/,
  /wi ?fi|wlan|\bwpa|\bpsk|ssid|smtp/,
);

export const OLD = anyOf(
  /current|\bcurr?\b|\bold|existing|previous|original|temporary|aktuell|\balte[sn]|bisherig|huidig|\boude?\b/,
  /actuel|ancien|a[ct]+ual|anterior|antig[au]|vecchi|nuvarande|nuværende|gam(mel|la)|nykyinen|vanha/,
  /obecne|aktualne|\bstar[ea]\b|soucasne|jelenlegi|\bregi jel|\bveche|mevcut|\beski|saat ini|\blama\b|hien tai/,
  /текущ|стар|поточн|τρ[έε]χ|παλι|当前|[旧舊原]密|目前|現在|현재|기존|ปัจจุบัน|الحالية|القديمة|فعلی|נוכחית/,
);

export const NEW = anyOf(
  /\bnew(?!s)|creat|choose|desired|\badd a|\bset (a|up|your)?|\bpick|\bneue|wunsch|wahlen sie ein|nieuw|\bkies/,
  /nouveau|choisi|nuev[ao]|\belige|\bcre[ae]r?\b|\bn[u]?ov[aeyo]|\bcrie|escolha|scegli|\bnoua\b/,
  /\bny(tt)?\b|\buusi|\bnowe|\buj jel|naujas|yeni|\bbaru\b|khau moi/,
  /нов(ый|ий|а )|придума|желаем|ν[έε]ος|新|设置|設定|새 |ใหม่|الجديدة|جدید|חדשה/,
);

export const AGAIN = anyOf(
  /confirm|\bconf\b|\bcnf|repeat|\bre ?(type|enter|pass|pwd)|again|once more|one more time|verif/,
  /wiederhol|\bwdh|bestatig|erneut|nochmal|noch einmal|herhaal|bevestig|nogmaals/,
  /repet|repit|ressaisi|retape|de nuevo|otra vez|novamente|conferm|ripeti/,
  /bekr(a|æ|e)ft|upprepa|gentag|gjenta|\bigj?en\b|uudelleen|vahvista|pakarto|atkarto/,
  /powtorz|potwierd|potvr[dz]|znovu|opak[ou]|ponov|ismet|megerosit|\bujra|tekrar|konfirm|ulangi|nhap lai|xac nhan/,
  /повтор|подтвер|підтверд|потвър|ещ[её] раз|επιβεβα|επαν[άα]λ/,
  /确认|確認|再次|重复|重複|再入力|확인|재입력|ยืนยัน|تكرار|تکرار|تأكيد|אימות/,
);

/** A description of the password to invent. */
export const RULES = anyOf(
  /at least|minim[ou]|\bmin\b|must (be|contain|have|include)|\d+ (or more )?char|upper ?case|strength/,
  /mindestens|au moins|al menos|pelo menos|almeno|minimaal|\bminst\b|co najmniej|alespon|legalabb|\ben az\b/,
  /не менее|минимум|至少|以上|이상/,
);

/** Said of the password of whoever fills the form, where the form is about someone else. */
export const OWN = /^((enter|confirm|with) )*your (own |admin\w* )?pass|^admin\w* (s )?pass/;
