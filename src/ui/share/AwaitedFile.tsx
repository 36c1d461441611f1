import { type ReactNode, useRef } from "react";
import { countOf } from "../../core/text.ts";
import type { DataFile } from "../../export/snapshot.ts";
import { Message } from "../kit/Notes.tsx";
import { openFile } from "../shell/open.ts";
import { useStore } from "../state/store.ts";
import "./share.css";

/** Asks for the file that a link, or work that was only partly kept, has settings for. */
export function AwaitedFile({ file }: { file: DataFile }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const actions = (
    <>
      <button type="button" className="button primary" onClick={() => picker.current?.click()}>
        Choose that file
      </button>
      <button type="button" className="button" onClick={() => useStore.setState({ awaited: null })}>
        Forget the settings
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) void openFile(target.files[0]);
          target.value = "";
        }}
      />
    </>
  );
  return (
    <div className="awaited-file">
      <Message tone="info" actions={actions}>
        <strong>
          {file.sha256
            ? "This link holds settings, but no data."
            : "This browser kept your settings, but not the table."}
        </strong>{" "}
        Choose or drop “{file.name}” ({countOf(file.size, "byte")}) to see the analysis.
      </Message>
    </div>
  );
}
