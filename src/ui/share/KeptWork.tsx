import { type ReactNode, useEffect } from "react";
import { LinkButton } from "../kit/Button.tsx";
import { checkKept, keepAgain, useKeeping } from "../state/keeping.ts";
import { EraseButton } from "./EraseButton.tsx";

/** Says whether the work will survive a reload, with the way to erase it. */
export function KeptWork({ onErase }: { onErase?: () => void }): ReactNode {
  const { file, settingsFailed } = useKeeping();
  useEffect(() => void checkKept(), []);
  const words = {
    none: "Tables and settings are kept in this browser.",
    saving: "The table is being saved in this browser…",
    kept: "The table and settings are kept in this browser.",
    lost: "Another tab has removed this table from the browser’s storage, so a reload will close it.",
    failed: "This browser’s storage is full or blocked, so a reload will close the table. A project file keeps it all.",
  }[settingsFailed ? "failed" : file];
  return (
    <div className="row hint">
      <p>{words}</p>
      {file === "lost" && <LinkButton onClick={keepAgain}>Keep it again</LinkButton>}
      <EraseButton onErase={onErase} />
    </div>
  );
}
