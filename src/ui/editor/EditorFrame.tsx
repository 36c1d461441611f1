import { type ReactNode, type RefObject, useEffect, useId } from "react";
import { Button } from "../kit/Button.tsx";
import { Icon } from "../kit/Icon.tsx";
import "./editor-dialog.css";

interface Props {
  dialog: RefObject<HTMLDialogElement | null>;
  title: string;
  canUse: boolean;
  onUse: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** The modal dialog around a design editor. It opens as it appears. */
export function EditorFrame({ dialog, title, canUse, onUse, onClose, children }: Props): ReactNode {
  const titleId = useId();
  const close = (): void => dialog.current?.close();
  useEffect(() => dialog.current?.showModal(), [dialog]);
  return (
    <dialog ref={dialog} className="editor-dialog" aria-labelledby={titleId} onClose={onClose}>
      <div className="row spread editor-head">
        <h2 id={titleId}>{title}</h2>
        <Button className="quiet" aria-label="Close" onClick={close}>
          <Icon name="close" />
        </Button>
      </div>
      {children}
      <div className="row editor-foot">
        <Button className="primary large" disabled={!canUse} onClick={onUse}>
          Use this layout
        </Button>
        <Button className="large" onClick={close}>
          Cancel
        </Button>
      </div>
    </dialog>
  );
}
