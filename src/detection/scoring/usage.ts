// Gives each code page a weight, which says how common it is. The weights are our own estimates.

/**
 * Each line has a weight (higher means more common), and then the code pages with that weight. A
 * name can be followed by a colon and the languages that the code page was designed for. Such a
 * code page gets a much lower weight for any other language that it can write.
 *
 * ISO 8859-16 is rare, but has a high weight for Romanian on purpose. When the bytes fit both ISO
 * 8859-16 and windows-1250, only ISO 8859-16 gives the correct Romanian letters ș and ț.
 */
const PAGES_IN_USE = `
200 windows-1252
60 windows-1251 windows-1250 windows-1253 windows-1254:tr windows-1255 windows-1256 windows-874
60 windows-1257:lt,lv,et windows-1258:vi
30 iso-8859-1 iso-8859-2 iso-8859-7 koi8-r cp866
12 iso-8859-15 iso-8859-9:tr iso-8859-8 cp437 cp850 cp852:pl,cs,sk,hu,hr,sl,ro,sq koi8-u
7 macintosh
5 iso-8859-5 iso-8859-6 iso-8859-13:lt,lv,et cp737 cp775:lt,lv,et cp857:tr cp862
100 iso-8859-16:ro
2 iso-8859-3:mt,eo,tr mac-cyrillic mac-centeuro:pl,cs,sk,hu,sl,lt,lv,et cp855 cp858 cp720 cp864 cp1125:uk
2 viscii:vi
1 iso-8859-4:lt,lv,et iso-8859-10:is,fo,lt,nb,da,sv,fi iso-8859-14:cy,ga,gd,br mac-greek mac-iceland:is,fo mac-turkish:tr
1 cp860:pt cp861:is cp863:fr cp865:da,nb cp869 cp856 koi8-t:tg kz-1048:kk ptcp154:kk,tg,mn
1 armscii-8 georgian-ps
0.3 mac-croatian:hr,sl mac-romanian:ro mac-arabic mac-hebrew cp895:cs,sk cp620:pl mik:bg`;
const EBCDIC_PAGES = `
12 cp037
5 cp500
2 cp273:de cp1047 cp1140
1 cp1026:tr cp875 cp424 cp420 cp870 cp1025 cp838 cp277:da,nb cp278:fi,sv cp280:it cp284:es,ca
1 cp285:en cp297:fr cp871:is
0.3 cp1141:de cp1148 cp1112:lt,lv cp1122:et cp1123:uk`;
/**
 * Uncommon code pages, in the format of `PAGES_IN_USE`. Each is normally tried only for the
 * languages after its name, but also for others if no common code page fits the input.
 */
const NATIONAL_PAGES = `
2 tcvn3:vi
0.3 tcvn:vi cwi:hu cp853:tr,eo,mt cp770:lt,lv cp773:lt,lv cp774:lt cp3012:lv cp922:et cp3848:pt
0.3 cp1124:uk cp1131:be koi8-ru:uk,be cp866nav:uk,be cp851:el isiri-3342:fa georgian-academy:ka
0.2 hp-roman8:de,fr,es,it,nl,sv,fi,pt,da,nb,is nextstep:de,fr,es,it,nl,sv,fi atari-st:de,fr`;

/** The code pages of PDF fonts, symbol fonts and single printer models, which no text file uses. */
const NOT_USED_IN_FILES =
  /^(pdf|epson|star|bixolon|xprinter|pos8360)-|^(wingdings|webdings|cp3841|tcvn3-capitals)$/;

/** Returns `true` if the detector may try this built-in code page by default. */
export function isDetectable(name: string): boolean {
  return !NOT_USED_IN_FILES.test(name);
}

export interface Usage {
  readonly weight: number;
  readonly homeLanguages?: readonly string[] | undefined;
  /** Set if the code page comes from `NATIONAL_PAGES` or `EBCDIC_PAGES`. */
  readonly group?: 'national' | 'ebcdic' | undefined;
}

/**
 * The usage of a code page that the application has defined. An uncommon built-in code page also
 * gets this usage if the application lists it in the detector's option `candidates`. The weight is
 * fairly high, because the application probably has files in these code pages.
 */
export const NAMED_USAGE: Usage = { weight: 10 };
/** The usage of a built-in code page that is not in common use. */
export const RARE_USAGE: Usage = { weight: 0.01 };

function parseUsages(list: string, group?: Usage['group']): [name: string, usage: Usage][] {
  return list.split('\n').flatMap((line) => {
    const [weight, ...words] = line.split(' ');
    return words.map((word): [string, Usage] => {
      const [page, tags] = word.split(':');
      return [page, { weight: Number(weight), homeLanguages: tags?.split(','), group }];
    });
  });
}

let usages: Map<string, Usage> | undefined;

/** Returns a code page's entry in the three lists above, or `undefined` if it has none. */
export function usageOf(name: string): Usage | undefined {
  usages ??= new Map([
    ...parseUsages(PAGES_IN_USE),
    ...parseUsages(EBCDIC_PAGES, 'ebcdic'),
    ...parseUsages(NATIONAL_PAGES, 'national'),
  ]);
  return usages.get(name);
}
