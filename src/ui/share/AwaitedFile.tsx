import type { ReactNode } from "react";
import { countOf } from "../../base/text.ts";
import type { DataFile } from "../../export/snapshot.ts";
import { Button } from "../kit/Button.tsx";
import { Message } from "../kit/Notes.tsx";
import { useStore } from "../state/store.ts";
import { ChooseFile } from "./ChooseFile.tsx";
import "./share.css";

/** Asks for the file that a link, or work that was only partly kept, has settings for. */
export function AwaitedFile({ file }: { file: DataFile }): ReactNode {
  const actions = (
    <>
      <ChooseFile className="button primary">Choose that file</ChooseFile>
      <Button onClick={() => useStore.setState({ awaited: null })}>Forget the settings</Button>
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
