import type { StoreApi } from "zustand";
import type { Carrier } from "../../export/snapshot.ts";

/** How one view's settings travel in links and project files. */
export interface ViewSettings {
  store: StoreApi<object>;
  /** What is worth keeping of the store's state. */
  stored: () => object;
  /** The state that stored settings stand for. Refuses any that are not valid. */
  parse: (stored: unknown, carrier: Carrier) => object;
}
