// Handing the user a file, or something to paste.
const MEDIA_TYPES: Record<string, string> = {
  csv: "text/csv",
  html: "text/html",
  png: "image/png",
  svg: "image/svg+xml",
};

/** Some words as the start of a file name that every system takes. */
export function fileStem(words: string): string {
  const parts = words.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["splitplot"];
  return [...parts.join("-")].slice(0, 60).join("");
}

export function download(name: string, content: BlobPart): void {
  const type = MEDIA_TYPES[name.split(".").at(-1) ?? ""] ?? "application/octet-stream";
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The older way, which is all that a page served over plain http has. */
function copyByCommand(text: string): boolean {
  const onCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", onCopy);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", onCopy);
  return copied;
}

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyByCommand(text)) throw new Error("The browser does not let this page use the clipboard.");
  }
}
