/** A file's text. The build and Vitest both load it. */
declare module '*?raw' {
  const text: string;
  export default text;
}
