import { lazy, type ReactNode, Suspense, useEffect } from "react";
import { useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { useEditor } from "./editor-state.ts";

const EditorDialog = lazy(async () => ({ default: (await import("./EditorDialog.tsx")).EditorDialog }));

const close = (): void => useEditor.setState({ isOpen: false });

/** Where the design editor opens. A page has one, which outlasts the control that asked for it. */
export function EditorHost(): ReactNode {
  const isOpen = useEditor((state) => state.isOpen);
  const table = useStore((state) => latestValue(state.table));
  useEffect(() => close, []);
  // A file that is dropped meanwhile has other columns.
  useEffect(() => useStore.subscribe((now, before) => now.source !== before.source && close()), []);
  return <Suspense>{isOpen && table && <EditorDialog table={table} onClose={close} />}</Suspense>;
}
