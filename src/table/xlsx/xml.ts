// A workbook's XML is written by programs and is flat, so patterns read it. A worker has no DOMParser, and a tree of
// millions of cells would not fit in memory.

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
const STEP_BYTES = 1 << 20;
const ESCAPE = /<!\[CDATA\[([^]*?)\]\]>|&(?:#x([\da-f]{1,5})|#(\d{1,6})|(\w+));|_x([\da-f]{4})_/gi;

export function unescapeXml(text: string): string {
  return text.replace(
    ESCAPE,
    (whole, literal?: string, hex?: string, decimal?: string, name?: string, unit?: string) => {
      if (literal !== undefined) return literal;
      if (name) return ENTITIES.get(name) ?? whole;
      return String.fromCodePoint(decimal ? Number(decimal) : Number.parseInt(hex ?? unit ?? "", 16));
    },
  );
}

/** Makes a function that gives the attributes and content of each element of a name, with any prefix. */
export function elements(name: string): (xml: string) => [attributes: string, content: string][] {
  const open = new RegExp(String.raw`<((?:\w+:)?${name})(?=[\s/>])((?:[^<>"]|"[^<"]*")*)>`, "g");
  return (xml) => {
    const found: [string, string][] = [];
    open.lastIndex = 0;
    for (let tag = open.exec(xml); tag; tag = open.exec(xml)) {
      const end = tag[2].endsWith("/") ? open.lastIndex : xml.indexOf(`</${tag[1]}>`, open.lastIndex);
      if (end < 0) throw new Error("The workbook is damaged: its XML is cut short. Save it again.");
      found.push([tag[2], xml.slice(open.lastIndex, end)]);
      open.lastIndex = end;
    }
    return found;
  };
}

/** Makes a function that gives the value of an attribute, with any prefix, still escaped. */
export function attribute(name: string): (attributes: string) => string | undefined {
  const pattern = new RegExp(String.raw`[\s:]${name}\s*=\s*(?:"([^"]*)"|'([^']*)')`);
  return (attributes) => {
    const match = pattern.exec(attributes);
    return match?.[1] ?? match?.[2];
  };
}

/** A part that may be too long for one string, in pieces that end where an element of that name does. */
export function* pieces(bytes: Uint8Array, name: string): Generator<{ xml: string; share: number }> {
  const decoder = new TextDecoder();
  const close = new RegExp(String.raw`^[^]*</(?:\w+:)?${name}>`);
  let rest = "";
  for (let at = 0; at < bytes.length;) {
    const text = decoder.decode(bytes.subarray(at, (at += STEP_BYTES)), { stream: true });
    const end = at < bytes.length ? close.exec(text)?.[0].length : text.length;
    if (end === undefined) rest += text;
    else {
      yield { xml: rest + text.slice(0, end), share: Math.min(1, at / bytes.length) };
      rest = text.slice(end);
    }
  }
}

const runs = elements("t");
const PHONETICS = /<(?:\w+:)?rPh\b/;

/** The text of a string with its runs joined, and without the reading aids that follow Japanese. */
export function richText(xml: string): string {
  return runs(xml.split(PHONETICS, 1)[0])
    .map(([, text]) => unescapeXml(text))
    .join("")
    .trim();
}
