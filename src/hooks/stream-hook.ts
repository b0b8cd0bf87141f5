// Hooks Node's writable streams and `StringDecoder` for the encodings that `extendBuffer` adds. The
// hooks do the conversion themselves, because Node's native code does not know those encodings.
import { Buffer } from 'node:buffer';
import { stringDecoderPrototypes, writablePrototypes } from '#platform-streams';
import { findHookedEncoding, type HookedEncoding } from './hooked-encodings';
import { type Hook, type Patch, patchesFor } from './patch';

interface WritableInternals {
  readonly writableObjectMode?: boolean;
  readonly _writableState?: { readonly defaultEncoding?: string };
}

type StringDecoderMethods = Record<'write' | 'end', (bytes?: Buffer | string) => string>;

/**
 * The hook for a stream's `write` and `end`. If a string is written in an added encoding, the hook
 * converts the string to bytes. Without the hook, a socket or a hash would pass the string and its
 * label to native code.
 */
const writeAsBytes: Hook = function ([chunk, ...rest], original) {
  const { writableObjectMode, _writableState } = this as WritableInternals;
  if (typeof chunk !== 'string' || writableObjectMode) return undefined;
  const label = rest[0] && typeof rest[0] === 'string' ? rest[0] : _writableState?.defaultEncoding;
  const bytes = findHookedEncoding(label)?.parse(chunk);
  const callback = rest.find((argument) => typeof argument === 'function');
  return bytes && original.call(this, bytes, 'buffer', callback);
};

/**
 * Returns `write` and `end` for a `StringDecoder`. They decode a code page chunk by chunk. The
 * bytes of any other added encoding are buffered until `end` is called.
 */
function stringDecoderMethodsFor({ isCodePage, stringify }: HookedEncoding): StringDecoderMethods {
  const buffered: Buffer[] = [];
  function write(chunk: Buffer | string = ''): string {
    if (typeof chunk === 'string') return chunk;
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
    if (isCodePage) return stringify(bytes);
    buffered.push(Buffer.from(bytes));
    return '';
  }
  return {
    write,
    end: (chunk) =>
      write(chunk) + (buffered.length ? stringify(Buffer.concat(buffered.splice(0))) : ''),
  };
}

/**
 * Gives each new `StringDecoder` our `write` and `end` methods, if its encoding is an added one.
 * Node's constructor assigns `this.encoding`, so a setter on the prototype can add the two methods.
 * This has no effect on Bun or on Node 24 and later, whose constructors reject the added encodings.
 */
function hookStringDecoder(prototype: object): () => void {
  Object.defineProperty(prototype, 'encoding', {
    configurable: true,
    set(value: unknown) {
      Object.defineProperty(this, 'encoding', {
        value,
        writable: true,
        enumerable: true,
        configurable: true,
      });
      const hooked = findHookedEncoding(value);
      if (hooked) Object.assign(this, stringDecoderMethodsFor(hooked));
    },
  });
  return () => Reflect.deleteProperty(prototype, 'encoding');
}

export function streamPatches(): Patch[] {
  const canDefineEncoding = (prototype: object): boolean =>
    Object.getOwnPropertyDescriptor(prototype, 'encoding')?.configurable !== false;
  return [
    ...writablePrototypes().flatMap((owner) =>
      patchesFor(owner, { write: writeAsBytes, end: writeAsBytes }),
    ),
    ...stringDecoderPrototypes()
      .filter(canDefineEncoding)
      .map((prototype) => () => hookStringDecoder(prototype)),
  ];
}
