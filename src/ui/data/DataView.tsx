import type { ReactNode } from "react";
import { Staged } from "../kit/States.tsx";
import { resume } from "../state/pipeline.ts";
import { useStore } from "../state/store.ts";
import { RolesPanel } from "../workspace/RolesPanel.tsx";

export function DataPage(): ReactNode {
  const name = useStore((state) => state.source?.name);
  const table = useStore((state) => state.table);
  return (
    <div className="page stack">
      <h1>{name}</h1>
      <Staged stage={table} label="Reading the table" onRetry={resume}>
        {() => <RolesPanel />}
      </Staged>
    </div>
  );
}
