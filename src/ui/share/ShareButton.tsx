import { type ComponentType, type ReactNode, useState } from "react";
import { Button } from "../kit/Button.tsx";
import { Icon } from "../kit/Icon.tsx";
import { notifyFailure } from "../state/notice.ts";

/** The panel, and all that writes links and files, loads at the first click. */
export function ShareButton(): ReactNode {
  const [shown, show] = useState<{ SharePanel: ComponentType<{ onClose: () => void }> }>();
  const open = (): Promise<void> =>
    import("./SharePanel.tsx").then(show, (error) => notifyFailure("Sharing could not be loaded.", error));
  return (
    <>
      <Button aria-haspopup="dialog" onClick={open}>
        <Icon name="share" />
        Share
      </Button>
      {shown && <shown.SharePanel onClose={() => show(undefined)} />}
    </>
  );
}
