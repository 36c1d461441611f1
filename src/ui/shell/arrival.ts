// What the page starts with: the work that was kept, and then whatever a link in the address brings.
import { create } from "zustand";
import { openLink } from "../share/open.ts";
import { savedText } from "../state/keeping.ts";
import { currentPath, pathOf, redirect } from "../state/navigation.ts";
import { notifyFailure } from "../state/notice.ts";
import { watchView } from "../state/view-settings.ts";

/** While true, the view in the address must wait, or it would show other work first. */
export const useArriving = create<boolean>(() => false);

const hasLink = (): boolean => /[?&]share=/.test(location.hash);

async function followAddress(wayBack: string): Promise<void> {
  if (hasLink()) {
    useArriving.setState(true, true);
    const link = location.hash;
    await openLink(link);
    // A link that opens moves on to its own view.
    if (location.hash === link) redirect(wayBack);
  }
  // A view that cannot load says so itself.
  watchView(currentPath()).catch(() => undefined);
  useArriving.setState(hasLink(), true);
}

export async function arrive(): Promise<void> {
  const saved = savedText();
  if (saved !== null) {
    useArriving.setState(true, true);
    try {
      await (await import("../share/restore.ts")).restoreWork(saved);
    } catch (error) {
      notifyFailure("Your earlier work could not be brought back.", error);
    }
  }
  addEventListener("hashchange", ({ oldURL }) => void followAddress(pathOf(new URL(oldURL).hash)));
  await followAddress("");
}
