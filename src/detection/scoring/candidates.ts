// The pages that are tried, and how likely each is for each language before a byte is seen.
import type { Codec, Table } from '../../contract/types';
import { asciiCharacters, type Character, characters } from '../model/characters';
import { EDGE, type Language, model } from '../model/languages';

/**
 * The pages in real use, by how common they are. Each line is a weight, then names. After a name may
 * stand the languages that the page was made for, if it could also spell others. ISO 8859-16 is
 * rare, but where nothing tells it from windows-1250 it gives Romanian its proper letters.
 */
const PAGES_IN_USE = `
200 windows-1252
60 windows-1251 windows-1250 windows-1253 windows-1254:tr windows-1255 windows-1256 windows-874
60 windows-1257:lt,lv,et windows-1258:vi
30 iso-8859-1 iso-8859-2 iso-8859-7 koi8-r cp866
12 iso-8859-15 iso-8859-9:tr iso-8859-8 cp437 cp850 cp852:pl,cs,sk,hu,hr,sl,ro,sq koi8-u cp037
5 iso-8859-5 iso-8859-6 iso-8859-13:lt,lv,et macintosh cp737 cp775:lt,lv,et cp857:tr cp862 cp500
100 iso-8859-16:ro
2 iso-8859-3:mt,eo,tr iso-8859-4:lt,lv,et mac-cyrillic mac-centeuro:pl,cs,sk,hu,sl,lt,lv,et cp855 cp858 cp720 cp864 cp1125:uk
2 cp273:de cp1047 cp1140 viscii:vi
1 iso-8859-10:is,fo,lt,nb,da,sv,fi iso-8859-14:cy,ga,gd,br mac-greek mac-iceland:is,fo mac-turkish:tr
1 cp860:pt cp861:is cp863:fr cp865:da,nb cp869 cp856 koi8-t:tg kz-1048:kk ptcp154:kk,tg,mn
1 cp1026:tr cp875 cp424 cp420 cp870 cp1025 cp838 cp277:da,nb cp278:fi,sv cp280:it cp284:es,ca
1 cp285:en cp297:fr cp871:is armscii-8 georgian-ps
0.3 mac-croatian:hr,sl mac-romanian:ro mac-arabic mac-hebrew cp895:cs,sk cp620:pl mik:bg
0.3 cp1141:de cp1148 cp1112:lt,lv cp1122:et cp1123:uk`;

/** How much of its weight a page has in a language that it was not made for. */
const ABROAD = 0.02;
/** How much of its weight such a page has where the language is not known. */
const HOME_SHARE = 0.1;
/** A page serves a language if it has this share of its letters beyond ASCII, by their frequency. */
const MIN_COVERAGE = 0.75;
/** How fast a page falls out of use as letters are missing. */
const STRICTNESS = 30;
const MIN_POOL_COVERAGE = 0.2;
/** A language with fewer letters beyond ASCII than this in 100,000 is written in any page. */
const FEW_ACCENTS = 400;
/** So many letters of another script are signs, as in cp437; more are what the page is for. */
const MAX_SIGN_LETTERS = 20;
/** How much rarer a sign of ASCII is at a second byte, in steps. */
const SECOND_ASCII = 26;

export interface Usage {
  readonly weight: number;
  readonly home?: readonly string[];
}

/** For a program's own page, or any other that is asked for: whoever names it has such files. */
export const NAMED: Usage = { weight: 10 };
/** For the rest of the catalogue. */
export const RARE: Usage = { weight: 0.01 };

let usages: Map<string, Usage> | undefined;

/** Nothing for a page that is not in common use. */
export function usageOf(name: string): Usage | undefined {
  usages ??= new Map(
    PAGES_IN_USE.split('\n').flatMap((line) => {
      const [weight, ...words] = line.split(' ');
      return words.map((word): [string, Usage] => {
        const [page, tags] = word.split(':');
        return [page, { weight: Number(weight), home: tags?.split(',') }];
      });
    }),
  );
  return usages.get(name);
}

function coverageOf({ needs, shares }: Language, held: Uint8Array): number {
  let found = 0;
  let all = 0;
  for (let at = 0; at < needs.length; at++) {
    found += held[needs[at]] * shares[at];
    all += shares[at];
  }
  return all < FEW_ACCENTS ? 1 : found / all;
}

/** A page as the detector sees it. */
export class Candidate {
  /** By byte; an unassigned one is U+FFFD. */
  readonly codePoints = new Int32Array(256);
  readonly characters: Character[] = asciiCharacters().slice();
  /** Decides which name a text gets, when several pages give it. */
  readonly commonness: number;
  /** The languages that it serves, by their place in the model, and how well. */
  readonly languages: number[] = [];
  readonly fits: number[] = [];

  constructor(
    readonly name: string,
    readonly getCodec: () => Codec,
    table: Table,
    { weight, home }: Usage,
  ) {
    this.commonness = home ? weight * HOME_SHARE : weight;
    let otherLetters = 0;
    const { symbols, languages } = model();
    const held = new Uint8Array(symbols.size);
    for (let byte = 0; byte < 256; byte++) {
      const codePoint = table[byte] ?? 0xfffd;
      this.codePoints[byte] = codePoint;
      if (codePoint === byte && byte < 0x80) continue;
      // Next line ends lines on mainframes only.
      let character = characters.get(codePoint === 0x85 && byte !== 0x85 ? 0x0a : codePoint);
      if (codePoint < 0x80 && table[codePoint] === codePoint && character.symbol === EDGE)
        character = { ...character, rarity: character.rarity + SECOND_ASCII };
      this.characters[byte] = character;
      held[character.symbol] = 1;
      otherLetters += character.script;
    }
    languages.forEach((language, index) => {
      const { tag, isLatin } = language;
      // A page with the Vietnamese tones composed needs no marks.
      const coverage = tag === 'vi' && table.includes(0x1ec7) ? 1 : coverageOf(language, held);
      // No page has all of a pool's letters.
      const isPool = tag === 'und';
      if (coverage < (isPool ? MIN_POOL_COVERAGE : MIN_COVERAGE)) return;
      this.languages.push(index);
      const isHome = home?.includes(tag) ?? !(isLatin && otherLetters > MAX_SIGN_LETTERS);
      const use = isPool ? 1 : Math.exp(STRICTNESS * (coverage - 1));
      this.fits.push(weight * use * (isHome ? 1 : isPool && home ? HOME_SHARE : ABROAD));
    });
  }
}

/** Some candidates, and what a fit of 1 is worth in each language. */
export class CandidateSet {
  readonly priors: readonly number[];

  constructor(
    readonly candidates: readonly Candidate[],
    tags?: readonly string[],
  ) {
    const { languages } = model();
    const totals = languages.map(() => 0);
    for (const candidate of candidates) {
      candidate.languages.forEach((language, at) => {
        totals[language] += candidate.fits[at];
      });
    }
    const priors = totals.map((total, at) =>
      total && (!tags || tags.includes(languages[at].tag)) ? languages[at].prior : 0,
    );
    const sum = priors.reduce((left, right) => left + right);
    this.priors = priors.map((prior, at) => prior && prior / sum / totals[at]);
  }
}
