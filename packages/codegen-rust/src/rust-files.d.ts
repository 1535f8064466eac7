declare module '*.rs' {
  const text: string;
  export default text;
}
