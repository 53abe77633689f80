/** Unicode's marks around a run of text that reads from the right. Every renderer obeys them. */
const [EMBED, END] = ['\u202b', '\u202c'];
/** One number, or left-to-right words: the same in either direction. */
const UNAFFECTED =
  /^\d[\d.,]*$|^[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}]([\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\p{Script=Common}]*[\p{Ll}\p{Lu}\d])?$/u;

/** Text from a right-to-left page, made to keep its order wherever it is drawn. */
export function rightToLeft(text: string): string {
  return UNAFFECTED.test(text) ? text : EMBED + text + END;
}

export function isRightToLeft(text: string): boolean {
  return text.includes(EMBED);
}
