// The attributes that let a factor be dragged from one place in the editor to another.
import type { HTMLAttributes } from "react";

export interface Drag {
  name: string;
  /** The place that it is over. */
  over?: string;
}

export type Dragging = [Drag | null, (drag: Drag | null) => void];

export function dragged(name: string, [, setDrag]: Dragging): HTMLAttributes<HTMLElement> {
  return {
    draggable: true,
    onDragStart: ({ dataTransfer }) => {
      // Firefox starts no drag without data.
      dataTransfer.setData("application/x-factor", name);
      setDrag({ name });
    },
    onDragEnd: () => setDrag(null),
  };
}

export function dropPlace(
  place: string,
  [drag, setDrag]: Dragging,
  onDrop: (name: string) => void,
): HTMLAttributes<HTMLElement> & { "data-over"?: boolean } {
  if (!drag) return {};
  return {
    "data-over": drag.over === place,
    onDragOver: (event) => {
      event.preventDefault();
      if (drag.over !== place) setDrag({ ...drag, over: place });
    },
    onDrop: (event) => {
      event.preventDefault();
      setDrag(null);
      onDrop(drag.name);
    },
  };
}
