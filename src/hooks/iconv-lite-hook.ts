// Adds our code pages to an application's copy of iconv-lite.

import { labelKeys } from '../contract/labels';
import { type IconvLite, type IconvLiteInternals, toIconvLite } from '../plugins/iconv-lite-module';
import { builtin } from '../registry/builtin';
import { decodeStep, encodeStep, type Step } from '../streams/steps';

/** Every codec class that `extendIconvLite` has created, for any copy of iconv-lite. */
const ourCodecs = new WeakSet<object>();

/**
 * Runs `work`, and joins the bytes that it emits into one `Buffer`. The `Buffer` class is taken
 * from iconv-lite, because a browser has no global one.
 */
function collectIntoBuffer(
  iconv: IconvLiteInternals,
  work: (emit: (bytes: Uint8Array) => void) => void,
): Uint8Array {
  const pieces: Uint8Array[] = [];
  work((bytes) => pieces.push(bytes));
  const BufferClass = iconv.encode('', 'latin1').constructor as typeof Buffer;
  return BufferClass.concat(
    pieces.map((bytes) => BufferClass.from(bytes.buffer, bytes.byteOffset, bytes.length)),
  );
}

/**
 * iconv-lite removes a year from the end of a label. But `ISO_5427:1981` and `ISO_5427` are
 * different code pages. So this function patches iconv-lite to keep the year if the full label
 * names a code page that we have added. iconv-lite's own labels keep their meaning.
 */
function keepYearsInLabels(iconv: IconvLiteInternals): void {
  const canonicalize = iconv._canonicalizeEncoding;
  const isOurs = (key: string): boolean => ourCodecs.has(iconv.encodings[key] as object);
  // If this copy of iconv-lite already has one of our codecs, the copy is already patched.
  if (Object.keys(iconv.encodings).some(isOurs)) return;
  iconv._canonicalizeEncoding = (label) => {
    const key = canonicalize(label);
    if (!/:\d{4}$/.test(label)) return key;
    const withYear = canonicalize(label.replace(/:(?=\d{4}$)/, ''));
    return isOurs(withYear) && (isOurs(key) || !iconv.encodings[key]) ? withYear : key;
  };
}

/** iconv-lite expects a class whose instances have an `encoder` class and a `decoder` class. */
function createIconvCodecClass(label: string, iconv: IconvLiteInternals): object {
  class IconvEncoder {
    private readonly step: Step<Uint8Array> = encodeStep(label, {
      errors: 'replace',
      replacement: iconv.defaultCharSingleByte,
    });

    write(text: string): Uint8Array {
      return collectIntoBuffer(iconv, (emit) => this.step.write(text, emit));
    }

    end(): Uint8Array | undefined {
      const rest = collectIntoBuffer(iconv, (emit) => this.step.end(emit));
      return rest.length ? rest : undefined;
    }
  }

  class IconvDecoder {
    private readonly step: Step<string> = decodeStep(label, {
      errors: 'replace',
      replacement: iconv.defaultCharUnicode,
    });

    write(bytes: Uint8Array): string {
      const pieces: string[] = [];
      this.step.write(bytes, (text) => pieces.push(text));
      return pieces.join('');
    }

    end(): void {}
  }

  return class {
    readonly encoder = IconvEncoder;
    readonly decoder = IconvDecoder;
  };
}

/**
 * Adds the code pages of the default registry to iconv-lite. Other libraries that load the same
 * copy of iconv-lite can then use them too. Call this function again after you define more code
 * pages.
 *
 * A label that iconv-lite already supports keeps its meaning. A label with non-ASCII characters is
 * skipped, because iconv-lite ignores those characters when it compares labels.
 *
 * Like iconv-lite's own encodings, the added code pages replace unassigned bytes and unmappable
 * characters instead of throwing. Encoding still throws if the code page cannot encode the
 * replacement character, which is `?` by default.
 *
 * @param iconv - The iconv-lite module, version 0.4.21 to 0.7.
 * @throws `ERR_INVALID_ARG_TYPE` if `iconv` is not the iconv-lite module in such a version.
 */
export function extendIconvLite(iconv: IconvLite): void {
  const internals = toIconvLite(iconv);
  keepYearsInLabels(internals);
  for (const entry of builtin.entries) {
    for (const label of builtin.labelsOf(entry)) {
      const codec = createIconvCodecClass(label, internals);
      ourCodecs.add(codec);
      for (const key of /^[ -~]+$/.test(label) ? labelKeys(label) : []) {
        if (!Object.hasOwn(internals.encodings, key)) internals.encodings[key] = codec;
      }
    }
  }
}
