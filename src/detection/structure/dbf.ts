// A dBASE table (DBF) has a binary header, followed by records that all have the same length. Only
// the records' "character fields", which are the columns that hold strings, are text.

const VERSIONS = [
  0x02, 0x03, 0x04, 0x05, 0x30, 0x31, 0x32, 0x43, 0x63, 0x83, 0x8b, 0xcb, 0xf5, 0xfb,
];
/** The header has a fixed part of this size, and then a descriptor of this size for each field. */
const FIELD_DESCRIPTOR_BYTES = 32;
const END_OF_DESCRIPTORS = 0x0d;
const TEXT_FIELD_TYPES = 'CV';
const DRIVER_OFFSET = 29;
/**
 * A dBASE header has a "language driver" byte, which identifies the table's code page. Each item
 * here has the form `driver:codePage`, with the driver in hex. Drivers 00 and 57 are left out,
 * because programs write those two values for any code page.
 */
const DRIVERS =
  '01:437 02:850 03:1252 26:866 58:1252 59:1252 64:852 65:866 66:865 67:861 6a:737 6b:857 7c:874 7d:1255 7e:1256 c8:1250 c9:1251 ca:1254 cb:1253 cc:1257';

export interface Dbf {
  readonly headerLength: number;
  /** For each byte of a record, whether it is in a character field. */
  readonly isText: readonly boolean[];
  /** The code page that the header's language driver byte identifies, if `DRIVERS` lists it. */
  readonly label: string | undefined;
}

/** Returns the layout of the table, if the bytes start with a whole DBF header. */
export function findDbf(bytes: Uint8Array): Dbf | undefined {
  const [version, , month, day] = bytes;
  if (!VERSIONS.includes(version) || month > 12 || day > 31) return undefined;
  const [headerLength, recordLength] = [8, 10].map((at) => bytes[at] | (bytes[at + 1] << 8));
  // The first byte of a record is not text, but a "deleted" flag.
  const isText = [false];
  let at = FIELD_DESCRIPTOR_BYTES;
  while (at + FIELD_DESCRIPTOR_BYTES < headerLength && bytes[at] !== END_OF_DESCRIPTORS) {
    const isTextField = TEXT_FIELD_TYPES.includes(String.fromCharCode(bytes[at + 11]));
    const length = bytes[at + 16] + (isTextField ? bytes[at + 17] << 8 : 0);
    for (let count = 0; count < length && isText.length <= recordLength; count++)
      isText.push(isTextField);
    at += FIELD_DESCRIPTOR_BYTES;
  }
  const hasFields = at > FIELD_DESCRIPTOR_BYTES && bytes[at] === END_OF_DESCRIPTORS;
  if (!hasFields || isText.length !== recordLength) return undefined;
  const driver = bytes[DRIVER_OFFSET].toString(16).padStart(2, '0');
  const page = new RegExp(`${driver}:(\\d+)`).exec(DRIVERS)?.[1];
  return { headerLength, isText, label: page && `cp${page}` };
}

export function isTextAt({ headerLength, isText }: Dbf, offset: number): boolean {
  return offset >= headerLength && isText[(offset - headerLength) % isText.length];
}
