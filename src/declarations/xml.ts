// Finds the encoding in `<?xml ... encoding="x"?>`. XML parsers follow section 4.3.3 of XML 1.0.
// Browsers follow the HTML standard, which checks the syntax less strictly and has other labels.
import { encodingOfBom } from '../transcoding/bom';
import { BROWSER_LABELS, readByBrowser } from './browser';
import { declarationAt, type OwnDeclaration } from './declaration';
import type { FileType, LabelRule } from './file-type';

const DECLARATION = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)(?=["'])/i;

/** The labels to write for XML parsers, which know the names that IANA has registered. */
const XML_LABELS: readonly LabelRule[] = [
  [/^(utf-.+|us-ascii|iso-8859-([1-9]|1[03-6])|koi8-[ru]|tis-620)$/, '$&'],
  [/^(windows-(874|125\d)|macintosh)$/, '$&'],
  [/^cp(437|775|85[0257]|86[0-35-69])$/, 'IBM$1'],
];

/**
 * Finds the XML declaration at the start of `text`, even if it is malformed. `obeyed` is a stricter
 * pattern, which matches only what the parser or browser accepts. If the declaration does not match
 * `obeyed`, the result has a `flaw`.
 */
function findXmlDeclaration(text: string, obeyed: RegExp): OwnDeclaration[] {
  const match = DECLARATION.exec(text);
  if (!match) return [];
  const flaw = obeyed.test(match[0]) ? undefined : 'is malformed or not at the very start';
  return [{ ...declarationAt('XML declaration', match), flaw }];
}

export function findXmlDeclarationForBrowser(text: string): OwnDeclaration[] {
  return findXmlDeclaration(text, /^<\?xml.*encoding/s).map((each) =>
    readByBrowser(each, each.flaw),
  );
}

export const XML: FileType = {
  program: 'an XML parser',
  paths:
    /\.(xml|xsd|xslt?|xht(ml)?|svg|rss|atom|rdf|wsdl|xlf|xliff|tmx|kml|gpx|opf|ncx|fb2|plist|fxml|xaml|resx|nuspec|targets|(cs|fs|vb|vcx)proj)$/i,
  opening: /^\s*<\?xml/i,
  // The pattern checks only the opening `<?xml `, because a later syntax error makes no difference.
  // A parser either obeys the label despite the error, or rejects the file in every encoding.
  find: (text) => findXmlDeclaration(text, /^\s*<\?xml\s/i),
  labels: XML_LABELS,
  hasVendorTables: true,
  defaultEncoding: (bytes) => encodingOfBom(bytes) ?? 'utf-8',
};

/**
 * XHTML and SVG as a browser reads them: it obeys the XML declaration, and ignores `meta` elements.
 * UTF-16 is recognized only by its BOM, because Firefox does not recognize UTF-16 without a BOM.
 */
export const XML_IN_BROWSER: FileType = {
  program: 'a browser',
  paths: /\.(xht(ml)?|svg)$/i,
  find: findXmlDeclarationForBrowser,
  labels: BROWSER_LABELS,
  signature: encodingOfBom,
  defaultEncoding: () => 'utf-8',
};
