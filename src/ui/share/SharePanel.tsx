import { type ReactNode, useEffect, useRef } from "react";
import { commandLine } from "../../export/command-line.ts";
import { Button } from "../kit/Button.tsx";
import { Icon } from "../kit/Icon.tsx";
import { navigate, usePath } from "../state/navigation.ts";
import { settingsAsRun } from "../state/results.ts";
import { routeOf } from "../state/routes.ts";
import { useStore } from "../state/store.ts";
import { CopyButton } from "./CopyButton.tsx";
import { FileOffers } from "./FileOffers.tsx";
import { KeptWork } from "./KeptWork.tsx";
import { LinkOffer } from "./LinkOffer.tsx";
import "./share.css";

function CommandOffer({ fileName }: { fileName: string }): ReactNode {
  const command = useStore((state) => commandLine(fileName, settingsAsRun(state)));
  return (
    <section aria-labelledby="share-command">
      <div className="row spread">
        <h3 id="share-command">Command line</h3>
        <CopyButton label="Copy command" text={command} />
      </div>
      <code className="share-command">
        {/* A line may break only between one option and the next. */}
        {[...command.split(/ (?=--)/).entries()].map(([at, part]) => [at > 0 && " ", <span key={at}>{part}</span>])}
      </code>
      <p className="hint">Run in the file’s folder, in a shell such as bash or zsh, it gives the same numbers.</p>
    </section>
  );
}

export function SharePanel({ onClose }: { onClose: () => void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const path = usePath();
  const fileName = useStore((state) => state.source?.name);
  const showsData = path === "" || routeOf(path)?.needsData;
  const close = (): void => dialog.current?.close();

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const element = dialog.current;
    element?.showModal();
    // Its content fills it, so only a press on the backdrop reaches the dialog itself.
    element?.addEventListener("pointerdown", ({ target }) => target === element && element.close(), { signal });
    addEventListener("hashchange", () => element?.close(), { signal });
    return () => controller.abort();
  }, []);

  return (
    <dialog ref={dialog} className="share-panel" aria-labelledby="share-title" onClose={onClose}>
      <div className="share-body">
        <div className="row spread share-head">
          <h2 id="share-title">Share and export</h2>
          <Button className="quiet" aria-label="Close" onClick={close}>
            <Icon name="close" />
          </Button>
        </div>
        <LinkOffer />
        {fileName && showsData && (
          <>
            <FileOffers />
            <CommandOffer fileName={fileName} />
          </>
        )}
        <section aria-label="Kept in this browser">
          <KeptWork
            onErase={() => {
              close();
              if (showsData) navigate("");
            }}
          />
        </section>
      </div>
    </dialog>
  );
}
