// Words for a place in a password.
import { anyOf } from './pattern';

export const CHARACTER = anyOf(
  /\bchar(acter)?s?\b|\bletters?\b|\bdigits?\b|\bposi[tcz]\w+|zeichen|\bstellen?\b|buchstaben?|ziffern?|\btekens?\b|tecken/,
  /\bcara[ct]+er\w*|lettres?|chiffres?|letras?|digitos?|\bcifr[ae]|\bzna[kc]\w*|karakter\w*|символ\S*|знак\S*|位|文字|字符|자리/,
);

/** From "first" on. */
export const ORDINALS = [
  /first|erste[nsr]?|premiere?|prime(r|ir)[oa]?|primer|prim[oa]|eerste|forsta|pierwsz\w+|перв\S+/,
  /second[eoa]?|zweite[nsr]?|deuxieme|segund[oa]|tweede|andra|drug[ia]\w*|втор\S+/,
  /third|dritte[nsr]?|troisieme|terce(r|ir)[oa]?|terz[oa]|derde|tredje|trzec\w+|трет\S+/,
  /fourth|vierte[nsr]?|quatrieme|[cq]uart[oa]|vierde|fjarde|czwart\w+|четв[её]рт\S+/,
  /fifth|funfte[nsr]?|cinquieme|quint[oa]|vijfde|femte|piat[ya]|пят\S+/,
  /sixth|sechste[nsr]?|sixieme|se[xs]t[oa]|zesde|sjatte|szost[ya]|шест\S+/,
  /seventh|sieb(en)?te[nsr]?|septieme|se[pt]?tim[oa]|zevende|sjunde|siodm[ya]|седьм\S+/,
  /eighth|achte[nsr]?|huitieme|o[cit]tav[oa]|achtste|attonde|osm[ya]|восьм\S+/,
  /ninth|neunte[nsr]?|neuvieme|noven[oa]|non[oa]|negende|nionde|dziewiat[ya]|девят\S+/,
  /tenth|zehnte[nsr]?|dixieme|decim[oa]|tiende|tionde|dziesiat[ya]|десят\S+/,
  /eleventh|elfte[nsr]?|onzieme|undecim[oa]|undicesim[oa]|elfde|jedenast[ya]|одиннадцат\S+/,
  /twelfth|zwolfte[nsr]?|douzieme|duodecim[oa]|dodicesim[oa]|twaalfde|dwunast[ya]|двенадцат\S+/,
  /thirteenth/,
  /fourteenth/,
  /fifteenth/,
  /sixteenth/,
  /seventeenth/,
  /eighteenth/,
  /nineteenth/,
  /twentieth/,
];

/** From "last" backwards. */
export const ORDINALS_FROM_END = [
  /last|final|letzte[nsr]?|derniere?|ultim[oa]|laatste|sista|ostatni\w*|последн\S+/,
  /penultim(ate|[oa])|(vor|zweit)letzte[nsr]?|voorlaatste|przedostatni\w*|предпоследн\S+/,
  /antepenultim(ate|[oa])|drittletzte[nsr]?|terzultim[oa]/,
];

/** "Last but one" in several words. */
export const NEXT_TO_LAST = /last but one|next to last|avant derniere?|een na laatste|nast sista/;

/** After an ordinal, makes it count from the end. */
export const FROM_END =
  /to (the )?last|from (the )?(end|last|right)|von hinten|(en partant|a partir) de la fin|с конца/;

export const CARDINALS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];

export const CHINESE_NUMERALS = '一二三四五六七八九十';

/** What may stand between the members of a list of places: endings of ordinals, articles and "and". */
export const JOINING = anyOf(
  /st|nd|rd|th|e|er|re|ere|eme|te|de|ste|o|a|y|й|и|го|ый|ой|ий|[第位个個番目文字和及与與と]+|번째|자리/,
  /and|then|the|your|number|no|und|das|den|die|et|le|la|el|il|en|het|och|og|i|oraz|ve/,
);
