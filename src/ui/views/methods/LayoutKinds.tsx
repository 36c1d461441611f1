import type { ReactNode } from "react";
import { parseLayout } from "../../../design/notation/notation.ts";
import { KIND_FACTORS, type LayoutKind } from "../../../display/pictures/layout-kinds.ts";
import { LayoutPicture } from "../../kit/LayoutPicture.tsx";

export function LayoutKinds({ kinds }: { kinds: LayoutKind[] }): ReactNode {
  return (
    <div className="stack methods-kinds">
      {kinds.map(({ id, title, about, layout }) => (
        <figure key={id}>
          <figcaption>
            <strong>{title}.</strong> {about} <code>{layout}</code>
          </figcaption>
          <LayoutPicture layout={parseLayout(layout)} factors={KIND_FACTORS} label={`One block: ${title}`} />
        </figure>
      ))}
    </div>
  );
}
