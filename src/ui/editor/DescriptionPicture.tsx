import type { ReactNode } from "react";
import { type Description, stagesOf } from "../../design/notation/layout-edits.ts";
import { crossedGrid } from "../../display/pictures/grid-picture.ts";
import type { PicturedFactor } from "../../display/pictures/layout-picture.ts";
import { kindWords } from "../../display/words/description-words.ts";
import { LayoutPicture } from "../kit/LayoutPicture.tsx";

interface DescriptionPictureProps {
  description: Description;
  factors: PicturedFactor[];
  /** Of the crossing blocks, where their column is not among `factors`. */
  crossingCount?: number;
}

export function DescriptionPicture({ description, factors, crossingCount }: DescriptionPictureProps): ReactNode {
  const { layout, block, notRandomized, crossBlock } = description;
  if (!layout) return null;
  const levelsOf = (name: string): string[] => factors.find((one) => one.name === name)?.levels ?? ["1", "2"];
  const treatments = stagesOf(layout)[0]
    .factors.map(levelsOf)
    .reduce((some, levels) => some.slice(0, 5).flatMap((one) => levels.map((level) => `${one} ${level}`.trim())), [""]);
  const grid = crossBlock
    ? crossedGrid(
        block[0] ?? "block",
        crossBlock,
        crossingCount ?? levelsOf(crossBlock).length,
        treatments,
        notRandomized.includes(crossBlock),
      )
    : undefined;
  return (
    <LayoutPicture
      layout={layout}
      factors={factors.map((factor) => ({ ...factor, randomized: !notRandomized.includes(factor.name) }))}
      grid={grid}
      label={`${kindWords(description)}: ${block.length > 0 && !grid ? "one block" : "some plots"} on the ground`}
    />
  );
}
