// Natural prose for the benchmarks: sentences written for them, dealt out in a seeded order.
import { randomFrom } from '../random';

export const SENTENCES = {
  russian: [
    'Утром над рекой стоял густой туман, и паром отошёл от пристани на час позже обычного.',
    'Бухгалтерия просит прислать выписку за третий квартал до 15 октября.',
    'Старый библиотекарь помнил, на какой полке лежит каждая книга, хотя каталога давно не вёл.',
    'Поезд на Казань отправляется с четвёртого пути; нумерация вагонов начинается с головы состава.',
    '«Завтра будет дождь», — сказала бабушка и убрала бельё со двора.',
    'Мы долго спорили о том, стоит ли менять крышу этим летом или подождать до весны.',
    'В мастерской пахло стружкой, клеем и крепким чаем.',
    'Кто-нибудь знает, почему отчёт снова не сходится с данными склада?',
    'Дорога шла через берёзовую рощу, потом круто спускалась к мосту и терялась в полях.',
    'После обеда дети убежали на озеро, а взрослые остались разбирать старые фотографии.',
    'Оплата по договору поступила вовремя, однако товар до сих пор не отгружен.',
    'Зимой здесь темнеет рано, и фонари на главной улице зажигают уже в четыре часа.',
  ],
  greek: [
    'Το πρωί το λιμάνι ήταν γεμάτο βάρκες, και οι ψαράδες άπλωναν τα δίχτυα τους στον ήλιο.',
    'Το λογιστήριο ζητά τα τιμολόγια του τρίτου τριμήνου μέχρι τις 15 Οκτωβρίου.',
    'Η γιαγιά μου έλεγε πάντα ότι το καλό λάδι φαίνεται από το χρώμα του.',
    'Το τρένο για τη Θεσσαλονίκη αναχωρεί σε δέκα λεπτά από τη δεύτερη αποβάθρα.',
    '«Αύριο θα βρέξει», είπε ο γείτονας και μάζεψε τις καρέκλες από την αυλή.',
    'Συζητήσαμε πολλή ώρα αν πρέπει να βάψουμε το σπίτι φέτος ή του χρόνου.',
    'Στο εργαστήριο μύριζε ξύλο, κόλλα και φρέσκος καφές.',
    'Ξέρει κανείς γιατί η αναφορά δεν συμφωνεί με τα στοιχεία της αποθήκης;',
    'Ο δρόμος περνούσε μέσα από τους ελαιώνες και κατέβαινε απότομα προς τη θάλασσα.',
    'Μετά το φαγητό τα παιδιά έτρεξαν στην πλατεία, ενώ οι μεγάλοι έμειναν στη σκιά.',
    'Η πληρωμή έγινε εγκαίρως, όμως το εμπόρευμα δεν έχει φύγει ακόμη.',
    'Τον χειμώνα το νησί αδειάζει και το καράβι έρχεται μόνο δύο φορές την εβδομάδα.',
  ],
  french: [
    'Ce matin-là, un épais brouillard couvrait la rivière, et le bac est parti avec une heure de retard.',
    'La comptabilité demande le relevé du troisième trimestre avant le 15 octobre.',
    'Le vieux bibliothécaire savait où se trouvait chaque livre, même sans catalogue.',
    'Le train pour Besançon partira de la voie 4 ; la première classe se trouve en tête.',
    '« Il pleuvra demain », dit ma sœur en rentrant le linge.',
    'Nous avons longtemps hésité à refaire la toiture cet été plutôt qu’au printemps.',
    'L’atelier sentait la sciure, la colle et le café brûlé.',
    'Quelqu’un sait-il pourquoi le rapport ne correspond pas aux chiffres de l’entrepôt ?',
    'La route traversait une forêt de hêtres, puis descendait vers le pont et se perdait dans les champs.',
    'Après le déjeuner, les enfants ont couru au lac pendant que les parents triaient des photos.',
    'Le paiement de 240 € est arrivé à temps, mais la marchandise n’a pas été expédiée.',
    'En hiver la nuit tombe tôt, et les réverbères de la grande rue sont allumés dès cinq heures.',
  ],
  german: [
    'Am Morgen lag dichter Nebel über dem Fluss, und die Fähre legte eine Stunde später ab.',
    'Die Buchhaltung bittet um den Kontoauszug für das dritte Quartal bis zum 15. Oktober.',
    'Der alte Bibliothekar wusste genau, in welchem Regal jedes Buch stand.',
    'Der Zug nach München fährt heute von Gleis 4; die erste Klasse hält im Abschnitt A.',
    '"Morgen gibt es Regen", sagte die Großmutter und holte die Wäsche aus dem Hof.',
    'Wir haben lange überlegt, ob wir das Dach in diesem Sommer oder erst im Frühjahr erneuern.',
    'In der Werkstatt roch es nach Spänen, Leim und starkem Kaffee.',
    'Weiß jemand, warum der Bericht schon wieder nicht zu den Zahlen aus dem Lager passt?',
    'Die Straße führte durch einen Birkenwald, fiel steil zur Brücke ab und verlor sich in den Feldern.',
    'Nach dem Essen liefen die Kinder zum See, während die Erwachsenen alte Fotos sortierten.',
    'Die Zahlung ist pünktlich eingegangen, doch die Ware wurde noch nicht verschickt.',
    'Im Winter wird es hier früh dunkel, und die Laternen am Markt brennen schon um vier Uhr.',
  ],
  english: [
    'A thick fog lay over the river that morning, and the ferry left an hour later than usual.',
    'The accounts office wants the statement for the third quarter by 15 October.',
    'The old librarian knew which shelf held every book, though he kept no catalogue.',
    'The train to Leeds leaves from platform 4; first class is at the front.',
    '"It will rain tomorrow," said my grandmother, and took the washing in.',
    'We argued for a long time about whether to mend the roof this summer or wait for spring.',
    'The workshop smelled of shavings, glue and strong tea.',
    "Does anyone know why the report doesn't match the figures from the warehouse?",
    'The road ran through a birch wood, dropped steeply to the bridge and vanished into the fields.',
    'After lunch the children ran to the lake while the adults sorted old photographs.',
    'The payment arrived on time, but the goods have still not been sent.',
    'It gets dark early here in winter, and the lamps on the high street are lit by four.',
  ],
};

export type Language = keyof typeof SENTENCES;

export const SIZES = { '16B': 16, '256B': 256, '4KiB': 4096, '64KiB': 65536, '1MiB': 2 ** 20 };
export const PAGES: Record<Language, string> = {
  russian: 'windows-1251',
  greek: 'iso-8859-7',
  french: 'windows-1252',
  german: 'cp437',
  english: 'windows-1252',
};

/** Returns `count` different texts of `length` characters, flat as if read from a file. */
export function prose(language: Language, length: number, count = 1): string[] {
  const sentences = SENTENCES[language];
  const below = randomFrom(20_240_228);
  return Array.from({ length: count }, () => {
    const skip = below(64);
    let text = '';
    while (text.length < skip + length) {
      text += sentences[below(sentences.length)] + (below(3) ? ' ' : '\n');
    }
    return new TextDecoder().decode(new TextEncoder().encode(text.slice(skip, skip + length)));
  });
}

/** Enough different inputs that no branch predictor learns them. */
export function inputCount(length: number): number {
  return Math.max(4, Math.min(1024, 2 ** 19 / length));
}
