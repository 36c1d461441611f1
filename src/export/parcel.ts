// The body of a link or a project file: gzip of one line of JSON, followed by the data file's bytes if it is carried.
import { Gunzip, gzipSync } from "fflate";
import { Refusal } from "../base/note.ts";
import { formatCount } from "../base/text.ts";
import { sha256Of } from "./hash.ts";
import { type Carrier, damaged, parseSnapshot, type Snapshot, snapshotJson } from "./snapshot.ts";

export interface Parcel {
  snapshot: Snapshot;
  data: Uint8Array | null;
}

export interface Packed {
  body: Uint8Array;
  checksum: string;
}

export const MAX_JSON_BYTES = 5e6;
/** Deflate expands about a thousandfold at most, so one step overshoots a limit by some 16 MB at worst. */
const STEP_BYTES = 16_384;
const NEWLINE = 10;

const checksumOf = (body: Uint8Array): string => sha256Of(body).slice(0, 12);

export function joinBytes(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function tooLarge(carrier: Carrier, what: string, limit: number): Refusal {
  return new Refusal(
    "too-large",
    `The ${carrier} holds more than ${formatCount(limit / 1e6)} MB${what}, which is the limit.`,
  );
}

export function pack({ snapshot, data }: Parcel, carrier: Carrier, mostBytes: number): Packed {
  const json = new TextEncoder().encode(snapshotJson(snapshot));
  if (json.length > MAX_JSON_BYTES) throw tooLarge(carrier, " of settings", MAX_JSON_BYTES);
  const content = data ? joinBytes([json, Uint8Array.of(NEWLINE), data]) : json;
  if (content.length > mostBytes) throw tooLarge(carrier, "", mostBytes);
  const body = gzipSync(content, { mtime: 0, level: content.length < 1e6 ? 9 : 4 });
  return { body, checksum: checksumOf(body) };
}

function inflate(body: Uint8Array, carrier: Carrier, mostBytes: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let length = 0;
  const stream = new Gunzip((part) => {
    length += part.length;
    if (length > mostBytes) throw tooLarge(carrier, " when unpacked", mostBytes);
    parts.push(part);
  });
  for (let at = 0; at < body.length; at += STEP_BYTES)
    stream.push(body.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= body.length);
  return joinBytes(parts);
}

export function unpack({ body, checksum }: Packed, carrier: Carrier, mostBytes: number): Parcel {
  if (checksumOf(body) !== checksum) throw damaged(carrier);
  try {
    const content = inflate(body, carrier, mostBytes);
    const end = content.indexOf(NEWLINE);
    const [json, data] = end < 0 ? [content, null] : [content.subarray(0, end), content.slice(end + 1)];
    if (json.length > MAX_JSON_BYTES) throw tooLarge(carrier, " of settings", MAX_JSON_BYTES);
    const snapshot = parseSnapshot(JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(json)), carrier);
    if (data && sha256Of(data) !== snapshot.file?.sha256)
      throw damaged(carrier, "Its data is not the file that it names.");
    return { snapshot, data };
  } catch (error) {
    throw error instanceof Refusal ? error : damaged(carrier);
  }
}
