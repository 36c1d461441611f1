// The bundler turns these imports into data: addresses.
declare module "*inline" {
  const address: string;
  export default address;
}
