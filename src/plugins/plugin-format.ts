// Implements the `Format` interface for a plug-in. The plug-in's engine is used to build three
// objects: a reader, an encoder, and a `Repertoire`, which says what text can be encoded.

import { wantsBom } from '../codec/encode';
import type { Encoder, Repertoire } from '../codec/target';
import { isIntegerUpTo } from '../contract/arguments';
import type { ErrorPolicy } from '../contract/error-policy';
import { codedError } from '../contract/errors';
import type { ByteQueue } from '../kernel/byte-queue';
import { Memo } from '../page/memo';
import type { Format, Reader } from '../transcoding/format';
import {
  closingBytes,
  type Decode,
  type Encode,
  type Engine,
  joinBytes,
  type State,
} from './engine';
import { PluginEncoder } from './plugin-encoder';
import { PluginReader } from './plugin-reader';
import { restoringBytes } from './preserve';

/** `canEncode` does not cache a text with more code units than this, so its cache stays small. */
const MAX_CACHED_TEXT_LENGTH = 16;

/** Finds out whether a text can be encoded by trying it with the engine. */
class PluginRepertoire implements Repertoire {
  readonly characters: string | undefined;
  private readonly answers = new Memo((text: string) => this.tryText(text));

  constructor(private readonly engine: Engine) {
    this.characters = engine.characters;
  }

  has(codePoint: number): boolean {
    return this.answers.get(String.fromCodePoint(codePoint));
  }

  canEncode(text: string): boolean {
    return text.length > MAX_CACHED_TEXT_LENGTH ? this.tryText(text) : this.answers.get(text);
  }

  isUnassigned(byte: number): boolean {
    return (
      isIntegerUpTo(byte, 0xff) &&
      !this.engine.decode(Uint8Array.of(byte), 0, 1, undefined, true).read
    );
  }

  *possibleCharacters(): Iterable<string> {
    for (let unit = 0; unit <= 0xffff; unit++) yield String.fromCharCode(unit);
  }

  private tryText(text: string): boolean {
    return this.engine.encode?.(text, 0, text.length, undefined, true).read === text.length;
  }
}

/** Returns a version of `decode` that removes a byte-order mark at the start of the text. */
function withoutBom(decode: Decode): Decode {
  return (bytes, start, end, state, isLast) => {
    const { hasStarted = false, inner } = (state ?? {}) as { hasStarted?: boolean; inner?: State };
    const { read, output, invalid, state: next } = decode(bytes, start, end, inner, isLast);
    return {
      read,
      output: !hasStarted && output[0] === '\ufeff' ? output.slice(1) : output,
      invalid,
      state: { hasStarted: hasStarted || output !== '' || invalid > 0, inner: next },
    };
  };
}

export class PluginFormat implements Format {
  readonly repertoire: Repertoire | undefined;
  readonly bom: readonly number[];
  readonly writesBom: boolean;
  readonly fixedWidth = 0;
  readonly mayMerge: boolean | undefined;

  constructor(
    readonly name: string,
    private readonly engine: Engine,
  ) {
    this.repertoire = engine.isUnicode ? undefined : new PluginRepertoire(engine);
    this.bom = engine.bom ?? [];
    this.writesBom = engine.writesBom ?? false;
    this.mayMerge = engine.mayMerge;
  }

  get isAsciiBased(): boolean {
    return this.engine.decode(Uint8Array.of(0x61), 0, 1, undefined, true).output === 'a';
  }

  createReader(keepsBom?: boolean): Reader {
    const { decode, isUnicode } = this.engine;
    return new PluginReader(this, isUnicode && !keepsBom ? withoutBom(decode) : decode);
  }

  /**
   * A fast path of `encode`, which converts all the text in one call of the engine. Returns
   * `undefined` if a BOM is wanted, or if a character is unmappable.
   */
  tryEncode(text: string, start: number, end: number, policy: ErrorPolicy): Uint8Array | undefined {
    if (wantsBom(this, policy)) return undefined;
    const part = text.slice(start, end);
    const { output, invalid, state } = this.requireEncode()(part, 0, part.length, undefined, true);
    if (invalid) return undefined;
    const closing = closingBytes(this.engine, state);
    return closing.length ? joinBytes([output, closing]) : output;
  }

  createEncoder({ mode }: ErrorPolicy, queue: ByteQueue): Encoder {
    const { engine } = this;
    const encode = this.requireEncode();
    const encodeRun = mode.preserves ? restoringBytes(engine, encode) : encode;
    return new PluginEncoder(engine, encode, encodeRun, queue);
  }

  private requireEncode(): Encode {
    if (this.engine.encode) return this.engine.encode;
    const message = `${this.name} can only be decoded, because its implementation has no encode()`;
    throw codedError('ERR_INVALID_ARG_VALUE', message);
  }
}
