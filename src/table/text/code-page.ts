import { analyse } from "chardet";

/** Code pages of the Latin script, the commonest first, with the alphabets of the languages that are saved in them. */
const CENTRAL = ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"];
const WESTERN = [
  "àâçéèêëîïôœùûü",
  "äöüßé",
  "áéíñóúü",
  "áâãàçéêíóôõú",
  "àèéìòù",
  "åäöé",
  "åæøé",
  "áðéíóúýþæö",
  "äöõüšž",
];
const LATIN: Readonly<Record<string, readonly string[]>> = {
  "windows-1252": WESTERN,
  "windows-1250": CENTRAL,
  "iso-8859-2": CENTRAL,
  "windows-1254": ["çğıİöşüâ"],
  "windows-1257": ["ąčęėįšųūž", "āčēģīķļņšūž"],
  macintosh: WESTERN,
};

/** Other scripts, each with the letters that make up most of its text. */
const CYRILLIC = "оеаинтсрвлкі";
const OTHERS: Readonly<Record<string, string>> = {
  "windows-1251": CYRILLIC,
  "koi8-r": CYRILLIC,
  ibm866: CYRILLIC,
  "iso-8859-5": CYRILLIC,
  "windows-1253": "αοιετσνηρκςίάή",
  "windows-1255": "יוהלארמבתנש",
  "windows-1256": "اليمونرةبدس",
  "windows-874": "านรอกเงมยลวี่ัุ",
};
const MULTIBYTE = ["shift_jis", "gb18030", "euc-kr", "big5", "euc-jp"];
/** Characters that abound in names of places and in headers, and hardly ever turn up in a wrong decoding. */
const COMMON_IDEOGRAPHS =
  /[ぁ-ヶ県都府道市区區省州县縣町村郡東东西南北中山川海江大京年月日人口地名数數値值도시군구남북경서주전산천대년]/gu;

const MOST_WORDS = 3000;
/** Only a lead this large, in a score from 0 to 1, takes a file away from Windows-1252. */
const WESTERN_LEAD = 0.1;

const decode = (bytes: Uint8Array, encoding: string): string =>
  new TextDecoder(encoding).decode(bytes, { stream: true });

/** The distinct stretches between delimiters and digits that have bytes past ASCII. The rest tells nothing. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const words = new Set<string>();
  const inWord = (at: number): boolean => bytes[at] >= 64 && (bytes[at] !== 124 || bytes[at - 1] >= 128);
  for (let at = 0, seen = 0; at < bytes.length && words.size < MOST_WORDS && seen < 100 * MOST_WORDS; at++) {
    if (bytes[at] < 128) continue;
    let start = at;
    while (at - start < 40 && inWord(start - 1)) start--;
    while (at - start < 200 && inWord(at)) at++;
    words.add(String.fromCharCode(...bytes.subarray(start, at)));
    seen++;
  }
  return Uint8Array.from(`${[...words].join(" ")} `, (character) => character.charCodeAt(0));
}

/** What a wrong decoding leaves in a word: controls, symbols between letters, capitals after small letters, two scripts. */
const GARBLED =
  /[\p{Cc}\p{Co}\ufffd]|\p{L}[^\p{L}\p{M}\0-\x7f’´·–—\u00a0・]+\p{L}|^[^\p{L}\0-\x7f‘“„«¿¡°€£§\u00a0]\p{L}{2}|\p{L}{2}[¹³±¶¼¾]|\p{Ll}(?![A-Z])\p{Lu}|[a-z][^\P{L}\p{sc=Latin}]|[^\P{L}\p{sc=Latin}][a-z]/u;

const share = (items: readonly string[], test: (item: string) => boolean): number =>
  items.length > 0 ? items.filter(test).length / items.length : 1;

/** How much a decoded sample is like real words, from 0 to 1. */
function plausibility(text: string, encoding: string, confidence: number): number {
  const words = text.trimEnd().split(" ");
  const letters = text.match(/(?![\0-\x7fµºª])[\p{L}\p{M}]/gu) ?? [];
  const sound = share(words, (word) => !GARBLED.test(word));
  const within = (alphabet: string): number =>
    share(letters, (letter) => alphabet.includes(letter) || alphabet.includes(letter.toLowerCase()));
  if (encoding in LATIN) {
    const alphabets = LATIN[encoding];
    // A list of the world's places mixes languages, so letters of any of the code page's count for most.
    const fit = 0.7 * within(alphabets.join("")) + 0.3 * Math.max(...alphabets.map(within));
    return sound * fit * share(words, (word) => !/[^\0-\x7f]{4}|^[^\0-\x7f]{2,}$/.test(word));
  }
  if (letters.length < 2) return 0;
  if (encoding in OTHERS) return sound * Math.min(0.95, 0.3 + 0.8 * within(OTHERS[encoding]));
  const common = (text.match(COMMON_IDEOGRAPHS)?.length ?? 0) / letters.length;
  return sound * Math.min(1, 0.4 + 2 * common + 0.3 * confidence);
}

/**
 * Likely code pages, the best first, each with a word as it would read. chardet judges running prose, which a table
 * with a few accented names is not, so it only helps to tell the East Asian encodings apart.
 */
export function rankCodePages(bytes: Uint8Array): { encoding: string; example: string }[] {
  const sample = sampleOf(bytes);
  const matches = analyse(sample);
  const ranked = [...Object.keys(LATIN), ...Object.keys(OTHERS), ...MULTIBYTE]
    .map((encoding, index) => {
      const text = decode(sample, encoding);
      const confidence = (matches.find(({ name }) => name.toLowerCase() === encoding)?.confidence ?? 0) / 100;
      // Turkish in Windows-1252 looks like Icelandic, which is far rarer.
      const lead = index > 0 ? 0 : /[ðýþ]/i.test(text) ? -0.01 : WESTERN_LEAD;
      return { encoding, text, score: plausibility(text, encoding, confidence) + lead };
    })
    .sort((a, b) => b.score - a.score)
    .filter(({ text }, index, all) => all.findIndex((other) => other.text === text) === index)
    .slice(0, 3);
  const best = ranked[0].text.split(" ");
  return ranked.map(({ encoding, text }) => ({
    encoding,
    example: text.split(" ").find((word, i) => word !== best[i]) ?? best[0],
  }));
}
