import type { ReactNode } from "react";
import type { Description } from "../../design/notation/layout-edits.ts";
import type { PicturedFactor } from "../../display/pictures/layout-picture.ts";
import { kindWords } from "../../display/words/description-words.ts";
import { LayoutPicture } from "../kit/LayoutPicture.tsx";

interface DescriptionPictureProps {
  description: Description;
  factors: PicturedFactor[];
  scale?: number;
}

export function DescriptionPicture({ description, factors, scale }: DescriptionPictureProps): ReactNode {
  const { layout, block, notRandomized } = description;
  if (!layout) return null;
  return (
    <LayoutPicture
      layout={layout}
      factors={factors.map((factor) => ({ ...factor, randomized: !notRandomized.includes(factor.name) }))}
      label={`${kindWords(description)}: ${block.length > 0 ? "one block" : "some plots"} on the ground`}
      scale={scale}
    />
  );
}
