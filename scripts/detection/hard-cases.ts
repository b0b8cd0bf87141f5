// Generates inputs on which a detector is likely to be confident but wrong: repetitive tables,
// files that mix two encodings, and text in unknown languages or rare code pages.
import { canEncode, decode, encode, transcode } from '../../src/index';
import { seededRandom } from '../random';
import { udhrHalves } from '../udhr';
import { type Case, pairsOf, textCases } from './cases';

/**
 * Values that a table repeats in every row, such as a price, a measurement or a place name. Each
 * `#` is replaced with a random number in each row.
 */
const REPEATED_CELLS =
  `#,50 €|€#|# €|£#|£#.99|# °C|#°C|#°|# °F|# m²|# m³|# µg|#µm|§ #|№ #|# ½|± #|#×#|© #|Acme®|Acme™|doesn’t|Tom’s|#–#|# – #|# kg…|«#»|„gut“|“ok”|nº #|¥#|#¢|#‰
München|Köln|Düsseldorf|Gießen|Straße #|Zürich|Genève|Orléans|Besançon|Málaga|Córdoba|A Coruña|São Paulo|Forlì|Malmö|Västerås|Århus|Tromsø|Jyväskylä|Reykjavík
Kraków|Łódź|Gdańsk|Wrocław|Plzeň|České Budějovice|Košice|Győr|Pécs|Brașov|Čakovec|İzmir|Eskişehir|Muğla|Rīga|Šiauliai|Pärnu
Москва|Київ|София|# руб.|# шт|Αθήνα|Θεσσαλονίκη|ירושלים|القاهرة|กรุงเทพ`.split(/[|\n]/);

/** The first pattern that matches a table's repeated value gives the code pages to encode it in. */
const TABLE_PAGES: readonly (readonly [RegExp, string])[] = [
  [/[а-я№]/, 'windows-1251 cp866 koi8-r koi8-u iso-8859-5 mac-cyrillic'],
  [/[α-ω]/, 'windows-1253 iso-8859-7 cp737'],
  [/[א-ת]/, 'windows-1255 cp862'],
  [/[ء-ي]/, 'windows-1256 iso-8859-6'],
  [/[ก-๛]/, 'windows-874'],
  [/[İşğ]/, 'windows-1254 cp857'],
  [/ī|Šia|Pär/, 'windows-1257 cp775'],
  [/[Łłńňěšőșč]|Kra|Péc/i, 'windows-1250 iso-8859-2 cp852 iso-8859-16'],
  [/./, 'windows-1252 iso-8859-15 cp850 cp437 macintosh'],
];

/** Each format has a header line, which can be empty, and a function that formats one row. */
const TABLE_LAYOUTS = [
  [
    'id;name;value;date\r\n',
    (row: number, cell: string) => `${row};item ${row % 97};${cell};2024-01-${10 + (row % 19)}\r\n`,
  ],
  ['Konto;Text;Wert\n', (row: number, cell: string) => `${4000 + row};Miete;${cell}\n`],
  ['', (row: number, cell: string) => `"${cell}",${row * 7},"open"\n`],
  [
    '',
    (row: number, cell: string) =>
      `12:${10 + (row % 49)} INFO sensor ${row} reports ${cell} today\n`,
  ],
] as const;

/**
 * Returns test inputs that are text tables of 5 to 2,000 rows. In each table, the only
 * non-ASCII text is one value that every row repeats, such as `München` or a price in `€`.
 */
export function tableCases(count: number, seed = 1252): Case[] {
  const randomBelow = seededRandom(seed);
  return REPEATED_CELLS.flatMap((cell) => {
    const [, pages] = TABLE_PAGES.find(([pattern]) => pattern.test(cell)) as [RegExp, string];
    const usablePages = pages.split(' ').filter((page) => canEncode(cell, page));
    return usablePages.flatMap((encoding) =>
      Array.from({ length: count }, () => {
        const [head, rowOf] = TABLE_LAYOUTS[randomBelow(TABLE_LAYOUTS.length)];
        const rows = Array.from({ length: [5, 30, 200, 2000][randomBelow(4)] }, (_, row) =>
          rowOf(
            row,
            cell.replaceAll('#', () => String(1 + randomBelow(999))),
          ),
        );
        return {
          kind: 'table',
          encoding,
          language: '',
          bytes: encode(head + rows.join(''), encoding),
        };
      }),
    );
  });
}

/** Returns inputs that mix lines in a code page with lines in UTF-8, in six different layouts. */
export function mixtureCases(): Case[] {
  const asciiFiller = Buffer.alloc(5000, 'id;name;amount\n');
  // Keep only the code pages that encode `a` as in ASCII. This excludes EBCDIC, which is never
  // mixed with UTF-8.
  const prose = textCases(1).filter(
    ({ kind, encoding }) => kind === 'prose' && encode('a', encoding)[0] === 0x61,
  );
  return prose.flatMap(({ bytes, encoding, language }) => {
    const lines = decode(bytes, encoding).split(/(?<=\n)/);
    const [inPage, inUtf8] = [encoding, 'utf-8'].map((to) =>
      lines
        .filter((line) => /[^\n -~]/.test(line))
        .map((line) => transcode(Buffer.from(line), 'utf-8', to)),
    );
    const layouts = [
      [...inPage, ...inUtf8],
      [...inUtf8, ...inPage],
      inPage.flatMap((line, at) => [line, inUtf8[at]]),
      [...Array(40).fill(inPage).flat(), inUtf8[0]],
      [inPage[0], asciiFiller, ...inUtf8],
      [...Array(40).fill(inUtf8).flat(), asciiFiller, inPage[0]],
    ];
    return layouts.map((parts) => ({
      kind: 'mixture',
      encoding,
      language,
      bytes: Buffer.concat(parts),
    }));
  });
}

/**
 * Languages that the model lacks, and rare code pages. The list is in the format of `pairsOf`, with
 * the language codes of the `udhr` package.
 */
const UNFAMILIAR_PAIRINGS = `fri,oci_1,ast,wln,cos,fur,roh,src,lij,pcd,swh,tgl,quy,sco,nds:windows-1252,cp850,macintosh
  hsb,rmn,bos_latn,cnr,rmy:windows-1250,iso-8859-2,cp852 kmr,crh,gag,azj_latn,tuk_latn:windows-1254,cp857
  sme:iso-8859-10,iso-8859-4 kir,tat,uzn_cyrl,oss,kbd,tyv,sah:windows-1251,kz-1048,ptcp154,cp866 ydd:windows-1255
  epo,mlt,tur:cp853 lao:cp1133 vie:tcvn isl,deu_1996,fra:hp-roman8,nextstep,atari-st,dec-mcs
  ukr:cp848,koi8-ru,mac-ukrainian bel:cp1131 lit:cp773,cp774,cp770 rus:iso-ir-111,gost-19768,cp880
  ell_monotonic:cp851,cp423 kat:georgian-academy pol,ces:cp912,iso-8859-13`;

/** Returns texts of up to 200, 1,000 and 4,000 characters for each of `UNFAMILIAR_PAIRINGS`. */
export function unfamiliarCases(): Case[] {
  const randomBelow = seededRandom(853);
  return pairsOf(UNFAMILIAR_PAIRINGS).flatMap(({ language, encoding }) => {
    const text = udhrHalves(language).heldOut.replaceAll('\u2010', '-');
    return [200, 1000, 4000]
      .map((length) => text.slice(randomBelow(text.length - length)).slice(0, length))
      .map((piece) => encode(piece, encoding, { normalize: true, errors: 'ignore' }))
      .filter((bytes) => /[^\n -~]/.test(decode(bytes, encoding)))
      .map((bytes) => ({ kind: 'stranger', encoding, language, bytes }));
  });
}
