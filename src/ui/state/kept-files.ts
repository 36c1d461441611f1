// The open file's bytes, in IndexedDB. Each tab may have its own file, so the last few are kept.
import { clear, createStore, delMany, get, keys, set, type UseStore } from "idb-keyval";

const MOST_FILES = 4;

let store: UseStore | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** One after another, so that erasing also removes a file that was still being written. */
function inTurn<Value>(job: (files: UseStore) => Promise<Value>): Promise<Value> {
  const turn = queue.then(() => {
    store ??= createStore("splitplot", "files");
    return job(store);
  });
  queue = turn.catch(() => undefined);
  return turn;
}

/** Keys must sort by age. */
export function keepFile(key: string, bytes: Uint8Array): Promise<void> {
  return inTurn(async (files) => {
    await delMany((await keys(files)).slice(0, 1 - MOST_FILES), files);
    await set(key, bytes, files);
  });
}

export function keptFile(key: string): Promise<unknown> {
  return inTurn((files) => get(key, files));
}

export function isKept(key: string): Promise<boolean> {
  return inTurn(async (files) => (await keys(files)).includes(key));
}

export function eraseFiles(): Promise<void> {
  return inTurn(clear);
}
