// The XML declaration, as section 4.3.3 of XML 1.0 defines it. Browsers follow "get an XML
// encoding" in the HTML standard instead, which checks less and knows other labels.
import { encodingOfBom } from '../transcoding/bom';
import { BROWSER_LABELS, readByBrowser } from './browser';
import { declarationAt, type OwnDeclaration } from './declaration';
import type { FileType, LabelRule } from './file-type';

const DECLARATION = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)(?=["'])/i;

/** XML parsers know the names that IANA has registered. */
const XML_LABELS: readonly LabelRule[] = [
  [/^(utf-.+|us-ascii|iso-8859-([1-9]|1[03-6])|koi8-[ru]|tis-620)$/, '$&'],
  [/^(windows-(874|125\d)|macintosh)$/, '$&'],
  [/^cp(437|775|85[0257]|86[0-35-69])$/, 'IBM$1'],
];

/**
 * Finds the XML declaration at the start of `text`. Programs differ in the syntax that they obey,
 * so the declaration gets a `flaw` unless `obeyed` matches the text up to the end of the label.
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
  // Only the opening is checked. A parser either obeys a declaration with other mistakes, or
  // rejects the file whatever its encoding is.
  find: (text) => findXmlDeclaration(text, /^\s*<\?xml\s/i),
  labels: XML_LABELS,
  hasVendorTables: true,
  defaultEncoding: (bytes) => encodingOfBom(bytes) ?? 'utf-8',
};

/**
 * XHTML and SVG as a browser reads them: it obeys the XML declaration, and ignores `meta` elements.
 * Of the first bytes, only a BOM selects an encoding, because Firefox needs one to read UTF-16.
 */
export const XML_IN_BROWSER: FileType = {
  program: 'a browser',
  paths: /\.(xht(ml)?|svg)$/i,
  find: findXmlDeclarationForBrowser,
  labels: BROWSER_LABELS,
  signature: encodingOfBom,
  defaultEncoding: () => 'utf-8',
};
