import { type ReactNode, useEffect, useState } from "react";
import { openFile } from "../share/open.ts";

/** Takes a file dropped on any view. */
export function DropAnywhere(): ReactNode {
  const [dragging, setDragging] = useState(false);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    function onOver(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setDragging(true);
    }
    function onDrop(event: DragEvent): void {
      setDragging(false);
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      void openFile(file);
    }
    addEventListener("dragover", onOver, { signal });
    addEventListener("dragleave", (event) => setDragging(event.relatedTarget !== null), { signal });
    addEventListener("drop", onDrop, { signal });
    return () => controller.abort();
  }, []);

  return dragging && <div className="drop-veil">Drop the file to open it</div>;
}
