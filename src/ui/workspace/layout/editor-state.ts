import { create } from "zustand";

export const useEditor = create<{ isOpen: boolean }>(() => ({ isOpen: false }));

export function openEditor(): void {
  useEditor.setState({ isOpen: true });
}
