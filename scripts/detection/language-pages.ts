// Pairs each language that the detector knows with the code pages that people have used for it, and
// encodes the sentences of the Universal Declaration of Human Rights (UDHR) in them.
import { canEncode, decode, encode, shapeArabic, transliterate } from '../../src/index';
import { LANGUAGES } from '../model/languages';
import { udhrText } from '../udhr';
import { type Case, type LanguagePage, pairsOf } from './cases';

/** The 7-bit national variants of ASCII are missing, because the detector takes them for ASCII. */
const PAGES_IN_REAL_USE = `
  en,de,fr,es,pt,it,nl,sv,da,nb,fi,is,ca,id,sq,gl,eu,af,ga,gd,br,fo,lb:windows-1252,iso-8859-1,iso-8859-15,cp850,cp858,macintosh,cp500
  en,de,fr,es,it,nl,sv,fi:cp437,hp-roman8,dec-mcs,atari-st,nextstep en,nl,pt,fr:cp037,cp1140,cp1047
  pt,da,nb,is:hp-roman8 en:cp285 de:cp273,cp1141,windows-1250,cp852 fr:cp863,cp297,cp1147 es,ca,gl,eu:cp284,cp1145 pt:cp860,cp3848 it:cp280,cp1144
  da,nb:cp865,cp277,cp1142 sv,fi:cp278,cp1143 is,fo:cp861,mac-iceland,iso-8859-10 is:cp871,cp1149 ga,gd,br,cy:iso-8859-14 cy:windows-1252
  pl,cs,sk,hu,hr,sl,ro,sq:windows-1250,iso-8859-2,cp852,cp870 pl,cs,sk,hu:mac-centeuro pl:cp620,iso-8859-13 cs,sk:cp895 hu:cwi
  hr,sl:mac-croatian ro:iso-8859-16,mac-romanian tr:windows-1254,iso-8859-9,cp857,mac-turkish,cp1026 tr,eo,mt:iso-8859-3,cp853
  lt,lv,et:windows-1257,iso-8859-13,iso-8859-4,cp775,mac-centeuro lt,lv:cp1112 lv:cp770,cp773,cp3012 lt:cp770,cp771,cp772,cp773,cp774
  et:windows-1252,iso-8859-15,cp850,cp922,cp1122 vi:windows-1258,viscii,tcvn,tcvn3
  ru,uk,bg,sr,be,mk:windows-1251,iso-8859-5,mac-cyrillic,cp855 ru,bg,sr,be,mk:cp1025 ru,bg:koi8-r,cp866 ru:cp880 bg:mik
  uk:koi8-u,cp1125,cp1124,cp1123 uk,be:koi8-ru,cp866nav be:cp1131 kk,mn:kz-1048,ptcp154 tg:koi8-t,ptcp154
  el:windows-1253,iso-8859-7,cp737,cp869,cp851,mac-greek,cp875,cp423 he:windows-1255,iso-8859-8,cp862,cp856,mac-hebrew,cp424
  ar:windows-1256,iso-8859-6,cp720,cp708,cp864,mac-arabic,cp420 fa:windows-1256,mac-farsi,isiri-3342 ur:windows-1256,mac-arabic
  th:windows-874,tis-620,mac-thai,cp838 hy:armscii-8 ka:georgian-ps,georgian-academy`;

export const LANGUAGE_PAGES: readonly LanguagePage[] = pairsOf(PAGES_IN_REAL_USE);

/**
 * Returns the sentences of the UDHR that have a non-ASCII character in the code page. A character
 * that the code page lacks is transliterated, as its users would have typed it.
 */
export function sentenceCases({ language, encoding }: LanguagePage): Case[] {
  const code = LANGUAGES.find(({ tag }) => tag === language)?.udhrCode as string;
  const hasOnlyShapes = language === 'ar' && !canEncode('ب', encoding);
  return [...new Set(udhrText(code).split(/\n|(?<=[.։۔]) /))]
    .filter((sentence) => sentence.length >= 20)
    .map((sentence) => (hasOnlyShapes ? shapeArabic(sentence, encoding) : sentence))
    .map((sentence) => encode(sentence, encoding, { normalize: true, errors: transliterate }))
    .filter((bytes) => bytes.some((byte) => byte >= 0x80) || /[^ -~]/.test(decode(bytes, encoding)))
    .map((bytes) => ({ kind: 'sentence', encoding, language, bytes }));
}
