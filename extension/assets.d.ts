/** The build hands a stylesheet imported by a script over as text. */
declare module '*.css' {
  const text: string;
  export default text;
}
