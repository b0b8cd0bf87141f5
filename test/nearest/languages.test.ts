// Tests the rules of each language that `transliterator` supports.
import { expect, test } from 'vitest';
import {
  createCodec,
  decode,
  encode,
  getCodec,
  transliterate,
  transliterator,
} from '../../src/index';

const transliterated = (text, language, page = 'ascii') =>
  decode(encode(text, page, { errors: transliterator({ language }) }), page);

/** These examples are from Resolution 55 of Ukraine's Cabinet of Ministers (27 January 2010). */
const UKRAINIAN = `Алушта Alushta, Андрій Andrii, Борщагівка Borshchahivka, Вінниця Vinnytsia, Гадяч Hadiach,
  Згурський Zghurskyi, Ґалаґан Galagan, Донецьк Donetsk, Олег Oleh, Есмань Esman, Єнакієве Yenakiieve,
  Гаєвич Haievych, Короп'є Koropie, Жежелів Zhezheliv, Закарпаття Zakarpattia, Михайленко Mykhailenko,
  Іващенко Ivashchenko, Їжакевич Yizhakevych, Кадиївка Kadyivka, Мар'їне Marine, Йосипівка Yosypivka,
  Стрий Stryi, Київ Kyiv, Наталія Nataliia, Рибчинський Rybchynskyi, Троць Trots, Ужгород Uzhhorod,
  Уляна Uliana, Філіпчук Filipchuk, Христина Khrystyna, Чернівці Chernivtsi, Кишеньки Kyshenky,
  Щербухи Shcherbukhy, Юрій Yurii, Корюківка Koriukivka, Яготин Yahotyn, Костянтин Kostiantyn,
  Знам'янка Znamianka, Феодосія Feodosiia, Згорани Zghorany, Розгон Rozghon`;

test.each(UKRAINIAN.split(/,\s+/).map((pair) => pair.split(' ')))('uk: %s is %s', (name, latin) => {
  for (const variant of [
    name,
    name.normalize('NFD'),
    name.replace("'", '’'),
    name.replace("'", 'ʼ'),
  ]) {
    expect(transliterated(variant, 'uk')).toBe(latin);
    expect(transliterated(variant.toUpperCase(), 'uk')).toBe(latin.toUpperCase());
    expect(transliterated(`'${variant.toLowerCase()}'`, 'uk')).toBe(`'${latin.toLowerCase()}'`);
  }
});

test.each([
  // The first three rows use examples from Bulgaria's Transliteration Act, and other words that
  // cover more letters of the act's table.
  [
    'bg',
    'Стара планина, Централен Балкан, София-юг',
    'Stara planina, Tsentralen Balkan, Sofia-yug',
  ],
  [
    'bg',
    'Златни пясъци, Горна Оряховица, България',
    'Zlatni pyasatsi, Gorna Oryahovitsa, Bulgaria',
  ],
  [
    'bg',
    'Петър Вълчев, Йордан Щерев, шофьор, Илиян',
    'Petar Valchev, Yordan Shterev, shofyor, Iliyan',
  ],
  ['uk-UA', 'Згурівка, Ю́рій', 'Zghurivka, Yurii'],
  ['uk', "Мар'я́на, Мар‘яна, з\xadгода, це я", 'Mariana, Mariana, zghoda, tse ya'],
  ['bg', 'Софи́я, Бълга́рия', 'Sofia, Bulgaria'],
  ['sr-Cyrl', 'Ђорђе Чачак Љуба Џон Хаџић Đoković', 'Djordje Cacak Ljuba Dzon Hadzic Djokovic'],
  ['mk', 'Ѓорѓи Ќосе Ѕвезда', 'Gjorgji Kjose Dzvezda'],
  // These three rows follow the table of ICAO Doc 9303, part 3.
  [
    'mk',
    'Штип, Кочани, Охрид, Струмица, ЖИВКО, Џабир',
    'Shtip, Kochani, Ohrid, Strumica, ZHIVKO, Djabir',
  ],
  ['be', 'Гомель, Магілёў', 'Homel, Mahiliou'],
  ['ru', 'Гомель', 'Gomel'],
  ['DE-at', 'Grüße, Ärger, Öl, Café', 'Gruesse, Aerger, Oel, Cafe'],
  ['da', 'Århus, Søren, Ærø', 'Aarhus, Soeren, Aeroe'],
  ['nb', 'Tromsø, Ålesund', 'Tromsoe, Aalesund'],
  ['sv', 'Åsa Grüß Юлія', 'Asa Gruss Iuliia'],
])('%s: %s', (language, text, latin) => {
  expect(transliterated(text, language)).toBe(latin);
  expect(transliterated(text.normalize('NFD'), language)).toBe(latin);
  expect(transliterated(text.toUpperCase(), language)).toBe(latin.toUpperCase());
});

test.each([
  ['sr', 'windows-1250', 'Ђорђе Чачак ЏОН Ћира', 'Đorđe Čačak DŽON Ćira'],
  ['mk', 'cp852', 'Штип Кочани', 'Štip Kočani'],
  ['de', 'cp437', 'Grüße', 'Grüße'],
  ['de', 'ascii', 'GRÜßE, GROß', 'GRUESSE, GROSS'],
  ['da', 'ascii', '5 Å', '5 angstrom'],
  ['uk', 'cp866', "Мар'їне, Ірпінь", "Мар'їне, Iрпiнь"],
])('%s in %s: %s', (language, page, text, expected) => {
  expect(transliterated(text, language, page)).toBe(expected);
});

test('a letter gets its default spelling if the code page cannot encode the exception', () => {
  const table = getCodec('ascii').table.map((code) => (code === 'u'.charCodeAt(0) ? null : code));
  const withoutU = createCodec({ name: 'without-u', table });
  expect(transliterated('България', 'bg', withoutU)).toBe('Balgaria');
});

test('a language without rules uses the general rules, and a malformed tag throws', () => {
  for (const options of [undefined, {}, { language: 'x-own' }, { language: 'toString' }])
    expect(transliterator(options)).toBe(transliterate);
  for (const language of ['', 'de_DE', 'd', 'de-', 'de AT'])
    expect(() => transliterator({ language })).toThrow(/BCP 47/);
  expect(() => transliterator({ language: 5 })).toThrow(/language must be a string/);
  expect(() => transliterator('de')).toThrow(/options must be an object/);
});

test('Macedonian keeps its carons only if the code page has all of them', () => {
  expect(transliterated('Штип, Кочани, Џабир', 'mk', 'windows-1250')).toBe('Štip, Kočani, Džabir');
  expect(transliterated('Штип, Кочани', 'mk', 'windows-1252')).toBe('Shtip, Kochani');
});
