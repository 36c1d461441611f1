// A link is the app's address and "#/VIEW?share=FORMAT.CHECKSUM.BODY". Browsers send no fragment to a server.
import { Refusal } from "../base/note.ts";
import { formatCount } from "../base/text.ts";
import { type Parcel, pack, unpack } from "./parcel.ts";
import { checkFormat, damaged, FORMAT } from "./snapshot.ts";

export const LINK_LIMITS = { characters: 32_000, unpackedBytes: 2e6 } as const;

function toBase64Url(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
}

/** The fragment, from its "#". Null when the parcel is too large for a link. */
export function writeLink(parcel: Parcel): string | null {
  if ((parcel.data?.length ?? 0) > LINK_LIMITS.unpackedBytes) return null;
  try {
    const { body, checksum } = pack(parcel, "link", LINK_LIMITS.unpackedBytes);
    const fragment = `#/${parcel.snapshot.view}?share=${FORMAT}.${checksum}.${toBase64Url(body)}`;
    return fragment.length <= LINK_LIMITS.characters ? fragment : null;
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/** Takes the whole address or its fragment. */
export function readLink(link: string): Parcel {
  const [, format, rest] = /[?&]share=(\d{1,6})\.([^&]*)/.exec(link) ?? [];
  checkFormat(Number(format), "link");
  if (rest.length > LINK_LIMITS.characters)
    throw new Refusal(
      "too-large",
      `The link is longer than ${formatCount(LINK_LIMITS.characters)} characters, which is the limit. Ask for a project file.`,
    );
  // Whatever follows the body, such as a sentence's full stop, is no part of it.
  const [, checksum, text] = /^([0-9a-f]{12})\.([\w-]+)/.exec(rest) ?? [];
  if (!text || text.length % 4 === 1) throw damaged("link");
  return unpack({ body: fromBase64Url(text), checksum }, "link", LINK_LIMITS.unpackedBytes);
}
