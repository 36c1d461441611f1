import type { ReactNode } from "react";
import { writeLayout } from "../../../design/notation/notation.ts";
import { descriptionWords, kindWords } from "../../../display/words/description-words.ts";
import { LayoutField } from "../../editor/LayoutField.tsx";
import { Button } from "../../kit/Button.tsx";
import { assignLayout } from "../../state/layout-changes.ts";
import { changeSettings, type State, useStore } from "../../state/store.ts";
import { descriptionOf, hasRepeats, plainly } from "./descriptions.ts";
import { openEditor } from "./editor-state.ts";

/** The refusals that a change to the layout's text can mend. */
const OF_LAYOUT = /layout|-not-split$|^(unknown-column|role-twice|factors-alike|factor-varies-in-plot)$/;

function layoutProblem({ design, settings }: State): string | undefined {
  const isOwn = settings.layout !== null && design.status === "failed" && OF_LAYOUT.test(design.problem.code);
  return isOwn ? design.problem.message : undefined;
}

/** Takes the place of the two factors and their whole-plots. */
export function LayoutRoles({ columns }: { columns: string[] }): ReactNode {
  const settings = useStore((state) => state.settings);
  const [problem, repeats] = [useStore(layoutProblem), useStore(hasRepeats)];
  const description = plainly(descriptionOf(settings, repeats), repeats);
  return (
    <>
      {description.layout && (
        <p className="small">
          <strong>{kindWords(description)}.</strong> <span className="soft">{descriptionWords(description)}</span>
        </p>
      )}
      <Button aria-haspopup="dialog" onClick={openEditor}>
        Edit the design…
      </Button>
      <LayoutField
        layout={settings.layout ?? (description.layout ? writeLayout(description.layout) : "")}
        problem={problem}
        onChange={(layout) => changeSettings(assignLayout(settings, layout, columns))}
      />
    </>
  );
}
