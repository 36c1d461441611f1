/** SVG to PNG. A worker cannot draw SVG, so it hands each picture to the page. */
export async function rasterize(svg: string, width: number, height: number): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d", { willReadFrequently: true })?.drawImage(image, 0, 0, width, height);
  // toBlob waits for the page to be idle, which can take a second a picture.
  const address = canvas.toDataURL("image/png");
  return Uint8Array.from(atob(address.slice(address.indexOf(",") + 1)), (byte) => byte.charCodeAt(0));
}
