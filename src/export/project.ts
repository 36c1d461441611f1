// A project file is the line "splitplot-project FORMAT CHECKSUM", and then the body.
import { Refusal } from "../base/note.ts";
import { LIMITS } from "../intake/limits.ts";
import { joinBytes, MAX_JSON_BYTES, type Parcel, pack, unpack } from "./parcel.ts";
import { PROJECT_MARK } from "./project-name.ts";
import { checkFormat, type DataFile, damaged, FORMAT, type Snapshot } from "./snapshot.ts";

export interface Project extends Parcel {
  snapshot: Snapshot & { file: DataFile };
  data: Uint8Array;
}

const MOST_UNPACKED_BYTES = LIMITS.fileBytes + MAX_JSON_BYTES;

export function writeProject(project: Parcel): Uint8Array<ArrayBuffer> {
  const { body, checksum } = pack(project, "project file", MOST_UNPACKED_BYTES);
  const file = joinBytes([new TextEncoder().encode(`${PROJECT_MARK}${FORMAT} ${checksum}\n`), body]);
  if (file.length <= LIMITS.fileBytes) return file;
  throw new Refusal("too-large", "The data is too large for a project file. Send the data file itself, with a link.");
}

export function readProject(bytes: Uint8Array): Project {
  const start = new TextDecoder().decode(bytes.subarray(0, 64));
  const [line, format, checksum] = new RegExp(`^${PROJECT_MARK}(\\d{1,6})(?: ([0-9a-f]{12})\\n)?`).exec(start) ?? [""];
  checkFormat(Number(format), "project file");
  const { snapshot, data } = unpack(
    { body: bytes.subarray(line.length), checksum },
    "project file",
    MOST_UNPACKED_BYTES,
  );
  if (!data || !snapshot.file) throw damaged("project file", "It holds no data.");
  return { snapshot: { ...snapshot, file: snapshot.file }, data };
}
