// Apart from the reader, so that the first screen can tell a project file from a table without loading it.
export const PROJECT_EXTENSION = ".splitplot";
export const PROJECT_MARK = "splitplot-project ";

export function isProject(name: string, bytes: Uint8Array): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, PROJECT_MARK.length));
  return start === PROJECT_MARK || name.toLowerCase().endsWith(PROJECT_EXTENSION);
}
