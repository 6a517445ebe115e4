import { quoted } from "../../base/words.ts";
import type { Reading } from "../source.ts";
import { type Decode, decoderForCells, decoderOf } from "../text.ts";

/** The upper halves of the DOS code pages, which `TextDecoder` lacks. */
const DOS = new Map([
  [
    "437",
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0",
  ],
  [
    "850",
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0",
  ],
  [
    "852",
    "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00ad˝˛ˇ˘§÷¸°¨˙űŘř■\u00a0",
  ],
]);

const LABELS = new Map([
  ["65001", "utf-8"],
  ["866", "ibm866"],
  ["932", "shift_jis"],
  ["936", "gbk"],
  ["949", "euc-kr"],
  ["950", "big5"],
]);

/** Code pages by the language byte of a .dbf. The Western ones are left out: writers put them on UTF-8 too. */
const LANGUAGES: Readonly<Record<number, number>> = {
  0x01: 437,
  0x02: 850,
  0x13: 932,
  0x26: 866,
  0x4d: 936,
  0x4e: 949,
  0x4f: 950,
  0x50: 874,
  0x64: 852,
  0x65: 866,
  0x78: 950,
  0x79: 949,
  0x7a: 936,
  0x7b: 932,
  0x7c: 874,
  0x7d: 1255,
  0x7e: 1256,
  0xc8: 1250,
  0xc9: 1251,
  0xca: 1254,
  0xcb: 1253,
  0xcc: 1257,
};

/** Decodes by the caller's word, or else the .cpg, or else the language byte, or else the look of the bytes. */
export async function dbfDecoder(
  cpg: string | undefined,
  language: number,
  rows: Uint8Array,
  reading: Reading,
): Promise<Decode> {
  const { encoding, log } = reading;
  if (encoding !== undefined) return decoderOfPage(encoding);
  const declared = cpg || LANGUAGES[language]?.toString();
  if (declared === undefined) return decoderForCells(rows, reading);
  try {
    return decoderOfPage(declared);
  } catch {
    log.say(
      "unknown-encoding",
      `The encoding ${quoted(declared)} in the .cpg is unknown, so it was told from the text.`,
    );
    return decoderForCells(rows, reading);
  }
}

function decoderOfPage(name: string): Decode {
  const page = /^(?:ansi|oem|cp|ibm|windows|iso)?[ _-]?(\d[\d_-]*)$/i.exec(name)?.[1];
  if (page === undefined) return decoderOf(name);
  const upper = DOS.get(page);
  if (upper) return (bytes) => Array.from(bytes, (byte) => upper[byte - 128] ?? String.fromCharCode(byte)).join("");
  const part = /^8859[_-]?(\d+)$/.exec(page)?.[1];
  return decoderOf(LABELS.get(page) ?? (part ? `iso-8859-${part}` : `windows-${page}`));
}
