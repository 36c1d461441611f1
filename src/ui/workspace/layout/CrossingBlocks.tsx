import type { ReactNode } from "react";
import { Checkbox, SelectField } from "../../kit/Fields.tsx";
import { changeSettings, useStore } from "../../state/store.ts";

/** A second set of blocks, which is offered once there is a first. */
export function CrossingBlocks({ columns }: { columns: string[] }): ReactNode {
  const { block, crossBlock, notRandomized } = useStore((state) => state.settings);
  if (block.length === 0 && crossBlock === null) return null;
  const others = notRandomized.filter((name) => name !== crossBlock);
  return (
    <>
      <SelectField
        label="Crossing blocks"
        hint="A Latin square’s columns, or the periods of a crossover or stepped wedge."
        value={crossBlock ?? ""}
        options={[{ value: "", label: "None" }, ...columns.filter((name) => !block.includes(name))]}
        onChange={(name) => changeSettings({ crossBlock: name || null, notRandomized: others })}
      />
      {crossBlock !== null && (
        <Checkbox
          label="They are periods, in a fixed order"
          checked={notRandomized.includes(crossBlock)}
          onChange={(isFixed) => changeSettings({ notRandomized: isFixed ? [...others, crossBlock] : others })}
        />
      )}
    </>
  );
}
