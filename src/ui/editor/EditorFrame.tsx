import { type ReactNode, type RefObject, useEffect, useId } from "react";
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
        <button type="button" className="button quiet" aria-label="Close" onClick={close}>
          <Icon name="close" />
        </button>
      </div>
      {children}
      <div className="row editor-foot">
        <button type="button" className="button primary large" disabled={!canUse} onClick={onUse}>
          Use this layout
        </button>
        <button type="button" className="button large" onClick={close}>
          Cancel
        </button>
      </div>
    </dialog>
  );
}
