// Extra training text for symbols that are rare or absent in the public training text. Such symbols
// are typical of tables, legal notices, measurements and source code. A language model wrote these
// samples. Each sample is counted as if it occurred `count` times.

export const SYMBOL_SAMPLES: readonly (readonly [count: number, text: string])[] = [
  [200, 'Copyright © 1998 by the authors\n© 2004 Example, © Example <p>©1999'],
  [25, 'Made for Windows® and Java™, by Acme®. Acme®\nUNIX®) OpenGL™ XP™'],
  [60, 'It was 21 °C, or 70°F; 37°C at 45° and 12°\n90°, n° 5, N° 12 (°C)'],
  [80, 'rent;1,50 €\n20 € or 15€, €5 and € 12.00;9 €;€\n(€) in € '],
  [50, 'a fee of £20, £1.50;£3\n(£) £ 40'],
  [10, '¥500 or ¥ 80, 99¢ and 5¢, 20 ₪ ₪40 ฿100 50 ฿\n20 ₫'],
  [3, '100 ₧ or 25₧\n'],
  [25, 'see § 12 and §3, (§ 7)\n§ 1 №5 и № 12, № 3\n'],
  [25, '80 m² or 5 m³, 12 km²\n9 m²; x² + y² (m²) cm³\n'],
  [15, '5 µm and 20 µg/l, 10µs (µV)\n2 µF'],
  [12, '1½ cups, ½ kg and 2 ½ h\n¼ mile, 3¾" ¾ l'],
  [12, '5 ± 2, ±0.5 and 3±1; 4 × 5, 640×480 or 2× as\n'],
  [12, '1º andar, nº 12, 2ª ed. Nº 4, Mª 3º\n'],
  [30, '\n• First point\n  • Second • third\n  · Item · next\n'],
  [10, '\n ∙ One item\n ∙ another ∙ Next\n[√] done, √2'],
  [40, 'a pause—and then, a route–a long one'],
  [150, 'so — or so – it’s “said” ‘Yes,’ we’re told\n— Who? Home » News'],
  [70, 'it´s so, don´t go, Tom´s d´un l´eau we´re I´m'],
  [25, 'a word\xadbreak, hy\xadphen\xadation, ex\xad\nample pro\xad\ngram'],
  [60, 'one\xa0word, 10\xa0kg and\xa0the Part\xa01 <td>\xa0</td>\n\xa0\xa0 the end.\xa0Next\xa0\n'],
  [3, '6 ÷ 2, 2 ‰ of 5‰, note† ¶ 4 x ≤ 5, y ≥ 2 ≈ 3 a¹ '],
  [300, '<!DOCTYPE html>\n<!-- a -->\nNews | Home | 10:41 | More\n'],
  [400, 'Hello! It is so! (Oh!) Thank you!\nWhy? "Now!"'],
  [300, 'Apt #12, item # 3, #4\n# note\n$20 to me@host'],
  [100, 'A0000150{00012}0004{000'],
  [150, 'die »Datei« und »alt«, ein ”ord” och ‘word’ or ‘this’.'],
  [300, 'if (!done && list[i] != {a|b}) { x = y ^ z; } // ~/a\\b #1 @me $5 `q` <b>_c_</b> 5% *\n'],
];
