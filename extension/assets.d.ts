/** The build hands a stylesheet imported by a script over as text. */
declare module '*.css' {
  const text: string;
  export default text;
}

/** And a font as base64. */
declare module '*.ttf' {
  const base64: string;
  export default base64;
}
