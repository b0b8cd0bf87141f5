// Searches a file for declarations, in *windows* of `START_BYTES` (64 KiB). There are two searches:
// - *Rules* find the declarations that programs obey. A rule is the `find` method of a file type,
//   such as HTML or XML. A file can have several types. Rules search only the first window.
// - `findMentions` searches every window for mentions.
// The scanner can rewrite a label only if a rule has found it.
import { encode } from '../../codec/encode';
import { readByBrowser } from '../../declarations/browser';
import type { DeclarationKind, OwnDeclaration } from '../../declarations/declaration';
import {
  type FileStart,
  type FileType,
  type SideEffect,
  START_BYTES,
} from '../../declarations/file-type';
import { typesOfFile } from '../../declarations/file-types';
import { labelFor, namesAnEncoding } from '../../declarations/labels';
import { findMentions, type Mention } from '../../declarations/mentions';
import { ByteQueue } from '../../kernel/byte-queue';
import { encodingOfBom } from '../../transcoding/bom';
import type { Format } from '../../transcoding/format';
import type { TargetPlan } from '../../transcoding/plan';
import type { WriteBytes } from '../converting/conversion';

/** How many characters at the end of a window are searched again with the next window. */
const OVERLAP = 1024;
/**
 * This is put before the text of every window but the first. Without it, a pattern meant for a
 * file's first two lines, or for the start of a line, could match where the window begins.
 */
const NOT_THE_START = '\n\n\x80';
/** At most this many declarations are stored for one file, to limit memory use. */
const MAX_DECLARATIONS = 64;
const NO_BOM = { bom: false };

export interface FoundDeclaration extends OwnDeclaration {
  /** The file type whose rule found the declaration. It is absent for a mere mention. */
  readonly type?: FileType;
  /**
   * Whether the label may describe another file, or only a part of this file. For example,
   * `<script src="a.js" charset="koi8-r">` gives the encoding of a.js.
   */
  readonly isIndirect?: boolean;
  /** The label that the output has instead of `label`. */
  readonly newLabel?: string | undefined;
}

/** An output file: its encoding, its byte values, and the scanner that has searched it. */
export interface ScannedText {
  readonly format: Format;
  /** The byte values that occur in the file. */
  readonly present: readonly number[];
  readonly scanner: DeclarationScanner;
}

/**
 * Returns `bytes` as a string in which only the ASCII characters are decoded correctly. It has one
 * character for each byte, or for every two bytes in UTF-16, so an index is easily turned into a
 * byte offset.
 */
function asciiView(bytes: Uint8Array, format: Format): string {
  const { page } = format;
  let units = bytes;
  if (format.unitAt)
    units = bytes
      .subarray(0, bytes.length >> 1)
      .map((_, at) => Math.min(format.unitAt?.(bytes, 2 * at) ?? 0x80, 0x80));
  else if (page && page.forward.identityLength < 0x80)
    units = bytes.map((byte) => Math.min(page.table[byte] ?? 0x80, 0x80));
  return Buffer.from(units.buffer, units.byteOffset, units.length).toString('latin1');
}

function bomLength(bytes: Uint8Array, format: Format): number {
  return encodingOfBom(bytes) ? format.bom.length : 0;
}

export function fileStartOf(bytes: Uint8Array, format: Format): FileStart {
  return { bytes, text: asciiView(bytes.subarray(bomLength(bytes, format)), format) };
}

export function isReadByBrowsers(kind: DeclarationKind): boolean {
  return kind === 'meta element' || kind === '@charset rule' || kind === 'charset attribute';
}

function withMeaning(mention: Mention): FoundDeclaration {
  return isReadByBrowsers(mention.kind) ? readByBrowser(mention) : mention;
}

export class DeclarationScanner {
  /**
   * The declarations found, each listed once. A declaration is left out if its label does not look
   * like the name of an encoding, or if the list is full.
   */
  readonly declarations: FoundDeclaration[] = [];
  /** Things in the file whose meaning changes with the encoding, such as `\xE9` in Ruby code. */
  readonly sideEffects = new Set<SideEffect>();
  /** The file's types. They are known once the first window has been scanned. */
  types: readonly FileType[] = [];
  /** The first window of the output, after any labels have been rewritten. */
  start: FileStart = { bytes: new Uint8Array(), text: '' };
  /** Whether the first window starts with a BOM. */
  hasBom = false;
  private readonly window = new ByteQueue();
  private overlap = '';

  /**
   * `path` and `format` are the file's name and encoding. The scanner forwards all bytes to
   * `write`. If `relabelFor` is given, the scanner rewrites the labels that the rules find. The new
   * labels name the encoding `relabelFor.target`.
   */
  constructor(
    private readonly path: string,
    private readonly format: Format,
    private readonly write: WriteBytes = () => {},
    readonly relabelFor?: TargetPlan,
  ) {}

  add(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      if (this.window.length === START_BYTES) this.scanWindow(false);
      const end = at + START_BYTES - this.window.length;
      this.window.append(bytes.subarray(at, end));
      at = end;
    }
  }

  end(): void {
    this.scanWindow(true);
  }

  private scanWindow(isLast: boolean): void {
    const { format, overlap } = this;
    const { bytes } = this.window;
    const text = overlap ? overlap + asciiView(bytes, format) : fileStartOf(bytes, format).text;
    // A label that reaches the end of the window may be cut off. The next window handles it.
    const belongsHere = (found: FoundDeclaration): boolean =>
      found.end >= overlap.length && (isLast || found.end < text.length) && namesAnEncoding(found);
    const found = [...this.findAll(text).values()].filter(belongsHere);
    found.sort((a, b) => a.start - b.start);
    for (const declaration of found) this.keep(declaration);
    for (const { sideEffects = [] } of this.types)
      for (const effect of sideEffects) if (effect.pattern.test(text)) this.sideEffects.add(effect);

    if (overlap) this.write(bytes);
    else this.writeStart(bytes, text, found);
    this.overlap = NOT_THE_START + text.slice(-OVERLAP);
    this.window.drop();
  }

  /**
   * Returns the declarations in a window, keyed by the index at which their label starts. If a rule
   * finds the same label as the search for mentions, the rule's result is kept.
   */
  private findAll(text: string): Map<number, FoundDeclaration> {
    const found = new Map<number, FoundDeclaration>();
    for (const mention of findMentions(text)) found.set(mention.start, withMeaning(mention));
    if (this.overlap) return found;
    this.types = typesOfFile(this.path, text);
    for (const type of this.types)
      for (const own of type.find?.(text) ?? []) {
        const earlier = found.get(own.start);
        if (earlier?.type) {
          // Two rules found this label. That can happen in XHTML, which is both HTML and XML. Keep
          // the first result, but take `encoding` from whichever result has one. `encoding` is what
          // the label means to a browser, such as windows-1252 for `latin1`.
          found.set(own.start, { ...earlier, encoding: earlier.encoding ?? own.encoding });
          continue;
        }
        const label = this.relabelFor && labelFor(type, own.kind, this.relabelFor);
        const newLabel = label?.toLowerCase() === own.label.toLowerCase() ? undefined : label;
        found.set(own.start, { ...own, type, newLabel });
      }
    return found;
  }

  /** Writes the first window with its new labels, and keeps the result as `start`. */
  private writeStart(bytes: Uint8Array, text: string, found: readonly FoundDeclaration[]): void {
    const { format } = this;
    const origin = bomLength(bytes, format);
    const offsetOf = (index: number): number => origin + index * (format.unitAt ? 2 : 1);
    const parts: Uint8Array[] = [];
    let written = 0;
    for (const { start, end, newLabel } of found) {
      if (newLabel === undefined) continue;
      parts.push(bytes.subarray(written, offsetOf(start)), encode(format, newLabel, NO_BOM));
      written = offsetOf(end);
    }
    // If this window is full, another window may follow and overwrite the memory of `bytes`.
    // `this.start` must stay valid after that, so it needs a copy.
    const output =
      written || bytes.length === START_BYTES
        ? Buffer.concat([...parts, bytes.subarray(written)])
        : bytes;
    this.start = written ? fileStartOf(output, format) : { bytes: output, text };
    this.hasBom = origin > 0;
    this.write(output);
  }

  private keep(found: FoundDeclaration): void {
    const isRepeat = this.declarations.some(
      ({ kind, label, newLabel }) =>
        kind === found.kind && label === found.label && newLabel === found.newLabel,
    );
    if (!isRepeat && this.declarations.length < MAX_DECLARATIONS) this.declarations.push(found);
  }
}
