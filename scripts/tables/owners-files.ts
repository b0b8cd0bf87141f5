// Checksums of official mapping files. The "owner" of a code page is the company that defined it,
// such as IBM. The tests write our table in the format of the owner's file, and compare checksums.
//
// The files are in charset/data/ucm of the repository unicode-org/icu-data, at commit 14b13ee. No
// package contains all of the files, so only their checksums are kept here. A checksum covers the
// file's round-trip rows, which are the mappings that apply to both decoding and encoding:
//   grep -o '^<U.*|0' FILE | tr -s ' \t' ' ' | LC_ALL=C sort | sha256sum | cut -c1-16

const REORDERED_CONTROLS = "IBM's PC tables reorder the control characters at 1A, 1C and 7F.";

type OwnersFile = readonly [
  page: string,
  file: string,
  checksum: string,
  /**
   * The bytes that the official mapping file maps differently from our table. `1A=001C` means that
   * the file maps byte 1A to U+001C. `83=-` means that the file has no mapping for byte 83 that
   * applies to both decoding and encoding.
   */
  differences?: string,
  explanation?: string,
];

export const OWNERS_FILES: readonly OwnersFile[] = [
  [
    'cp1046',
    'ibm-1046_X110-1999',
    '1f96b2b724526a3b',
    '83-86=-',
    'IBM uses 83 to 86 only for decoding. They are forms of the Arabic letter seen and of similar letters. We also encode to these bytes, because no other byte has the same characters.',
  ],
  ['cp1047', 'ibm-1047_P100-1995', '63d0db3b8bc6007b'],
  [
    'cp1098',
    'ibm-1098_P100-1995',
    '8dd2409a7e353868',
    '1A=001C 1C=007F 7F=001A',
    REORDERED_CONTROLS,
  ],
  ['cp1132', 'ibm-1132_P100-1998', 'a33e7724721d3e44'],
  ['cp1165', 'ibm-1165_P101-2000', '7dc557d8e9044f9a'],
  ['cp256', 'ibm-256_P100-1995', '89e823895cdac72b'],
  ['cp274', 'ibm-274_P100-2000', '3101fd2fe4438c1f'],
  ['cp275', 'ibm-275_P100-1995', 'e550e988b36e24c9'],
  ['cp037', 'ibm-37_P100-1999', '8ae3ec3c196d7a42'],
  ['cp420', 'ibm-420_X120-1999', 'ad081818d1bc8677'],
  ['cp423', 'ibm-423_P100-1995', '811752ddd3d5f2cb'],
  [
    'cp437',
    'ibm-437_P100-1995',
    '8bfd68a9eda9a6df',
    '1A=001C 1C=007F 7F=001A E6=03BC',
    `${REORDERED_CONTROLS} At E6, IBM has the Greek letter mu, and we follow Microsoft, which has the micro sign.`,
  ],
  ['cp808', 'ibm-808_P100-1999', '478588c0add0a529', '1A=001C 1C=007F 7F=001A', REORDERED_CONTROLS],
  ['cp838', 'ibm-838_P100-1995', '6e8de55c724cd1c7'],
  ['cp848', 'ibm-848_P100-1999', '314d78f9f47b50fa', '1A=001C 1C=007F 7F=001A', REORDERED_CONTROLS],
  ['cp849', 'ibm-849_P100-1999', '3dac3a177b769e58', '1A=001C 1C=007F 7F=001A', REORDERED_CONTROLS],
  ['cp859', 'ibm-859_P100-1999', 'd6ddc91815aaebf4', '1A=001C 1C=007F 7F=001A', REORDERED_CONTROLS],
  [
    'cp864',
    'ibm-864_X110-1999',
    '94e3ec657154078e',
    '1A=001C 1C=007F 7F=001A 25=0025 9F=200B D7=FEC3 D8=FEC7 F1=FE7C',
    `${REORDERED_CONTROLS} We follow Microsoft's table, which has the Arabic percent sign at 25, and no character for the tail of the letter seen at 9F. Microsoft also has other contextual forms of tah, zah and shadda.`,
  ],
  ['cp880', 'ibm-880_P100-1995', '29683bc0d90c1c68'],
  ['cp905', 'ibm-905_P100-1995', '40509c14fe91be8e'],
  ['windows-1256', 'ibm-9448_X100-2005', '5d18444023cace74'],
  ['macintosh', 'macos-0_2-10.2', 'f76c981b0beeb869'],
  ['osd-ebcdic-df03-irv', 'osd-EBCDIC-DF03-IRV', '7a751a0ef6972af9'],
  ['osd-ebcdic-df04-1', 'osd-EBCDIC-DF04-1', 'f171f392ec2bba4a'],
  ['osd-ebcdic-df04-15', 'osd-EBCDIC-DF04-15', 'd7e5e19b83af105d'],
  [
    'mac-thai',
    'windows-10021-2000',
    '2b66507a2ed388e7',
    '7F=-',
    "Microsoft's file omits DEL (7F).",
  ],
  ['windows-1250', 'windows-1250-2000', 'd73f696d013b249f'],
  ['windows-1252', 'windows-1252-2000', '2c6fbdf6d19be736'],
  ['windows-1256', 'windows-1256-2000', '5d18444023cace74'],
  ['windows-1258', 'windows-1258-2000', '4f015ba1160e41e1'],
  ['cp437', 'windows-437-2000', 'd702acf035a45495'],
];
