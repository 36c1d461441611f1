// SVG to PNG without a browser. The library and its fonts are bundled, so the picture is the same on every machine.
import cyrillic from "@fontsource-variable/inter/files/inter-cyrillic-wght-normal.woff2?inline";
import greek from "@fontsource-variable/inter/files/inter-greek-wght-normal.woff2?inline";
import latinExtended from "@fontsource-variable/inter/files/inter-latin-ext-wght-normal.woff2?inline";
import latin from "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline";
import vietnamese from "@fontsource-variable/inter/files/inter-vietnamese-wght-normal.woff2?inline";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import library from "@resvg/resvg-wasm/index_bg.wasm?url&inline";

const bytesOf = (address: string): Uint8Array<ArrayBuffer> =>
  new Uint8Array(Buffer.from(address.slice(address.indexOf(",") + 1), "base64"));

const fontBuffers = [latin, latinExtended, vietnamese, greek, cyrillic].map(bytesOf);
const ready = initWasm(bytesOf(library));

export async function rasterize(svg: string, width: number): Promise<Uint8Array> {
  await ready;
  const drawing = new Resvg(svg, { fitTo: { mode: "width", value: width }, font: { fontBuffers } });
  const image = drawing.render();
  const png = image.asPng();
  image.free();
  drawing.free();
  return png;
}
