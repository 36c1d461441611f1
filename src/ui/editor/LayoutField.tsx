import type { ReactNode } from "react";
import { Refusal } from "../../base/note.ts";
import { parseLayout } from "../../design/notation/notation.ts";
import { Disclosure } from "../kit/Section.tsx";
import { TextField } from "../kit/TextField.tsx";
import "./layout-field.css";

const PATTERNS = {
  "water / variety / dose": "each factor splits the plots of the one before",
  "variety * dose": "strips that cross",
  "water+tillage / variety": "two factors dealt out together",
  "(water / variety) * year": "the same plots, year after year",
  "diet@mouse / gene@#": "mouse names the whole-plots, and each row is a unit",
  "diet@cage / @mouse / week": "mice in cages, with no treatment of their own",
};

interface LayoutFieldProps {
  layout: string;
  /** Why the table cannot be read under this layout, if it cannot. */
  problem?: string;
  onChange: (layout: string) => void;
}

/** The layout, as text in its notation. Text that cannot be read stays in the box, and changes nothing. */
export function LayoutField({ layout, problem, onChange }: LayoutFieldProps): ReactNode {
  function commit(text: string): string | undefined {
    try {
      parseLayout(text);
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
    onChange(text);
    return undefined;
  }

  return (
    <div className="layout-field">
      <TextField
        label="Layout"
        inline={false}
        hint="The factors’ columns, from the largest plots to the smallest."
        placeholder="water / variety / dose"
        value={layout}
        error={problem}
        onCommit={commit}
      />
      <Disclosure summary="How to write it">
        <dl className="small">
          {Object.entries(PATTERNS).map(([pattern, meaning]) => (
            <div key={pattern}>
              <dt>
                <code>{pattern}</code>
              </dt>
              <dd className="hint">{meaning}</dd>
            </div>
          ))}
        </dl>
      </Disclosure>
    </div>
  );
}
