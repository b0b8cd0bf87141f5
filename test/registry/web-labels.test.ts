// Tests `resolveWebLabel`, which resolves a label as browsers do.
import { describe, expect, test } from 'vitest';
import { isRegistered, resolveWebLabel } from '../../src/index';
import { WEB_LABELS } from '../../tables/web/labels';

describe('resolveWebLabel', () => {
  test.each([
    ['latin1', 'windows-1252'],
    ['ascii', 'windows-1252'],
    ['koi8-u', 'koi8-u-web'],
    ['iso-8859-8-i', 'iso-8859-8'],
    ['x-user-defined', 'x-user-defined'],
    ['\t\n\f\r TIS-620 ', 'windows-874'],
    ...[
      'utf-8',
      'gbk',
      'cp437',
      'latin-1',
      '1252',
      '\vlatin1',
      '\u00a0latin1',
      '\u212aoi8-r',
      'constructor',
      '',
      null,
      undefined,
    ].map((label) => [label, undefined]),
  ])('%j gives %s', (label, name) => expect(resolveWebLabel(label)).toBe(name));

  test("agrees with the runtime's TextDecoder on every label", () => {
    const OUR_NAMES = {
      ibm866: 'cp866',
      'x-mac-cyrillic': 'mac-cyrillic',
      'koi8-u': 'koi8-u-web',
      'iso-8859-8-i': 'iso-8859-8',
    };
    // Node 20 has no decoder for iso-8859-16 or x-user-defined.
    const labels = Object.values(WEB_LABELS)
      .flat()
      .filter((label) => !['iso-8859-16', 'x-user-defined'].includes(label));
    expect(labels.length).toBeGreaterThan(160);
    for (const label of labels) {
      const { encoding } = new TextDecoder(label);
      expect([resolveWebLabel(label), isRegistered(label)]).toEqual([
        OUR_NAMES[encoding] ?? encoding,
        true,
      ]);
    }
  });
});
