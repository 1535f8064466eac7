declare module '*.lg' {
  const text: string;
  export default text;
}
