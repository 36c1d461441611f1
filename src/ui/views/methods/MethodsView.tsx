import { lazy, type ReactNode, Suspense } from "react";
import { SECTIONS } from "../../help/sections.ts";
import { Working } from "../../kit/States.tsx";
import { usePath } from "../../state/navigation.ts";
import { Glossary } from "./Glossary.tsx";
import "./methods.css";

// The glossary has no formulas, so looking up a word does not load the typesetter.
const Manual = lazy(async () => ({ default: (await import("./Manual.tsx")).Manual }));

export function MethodsView(): ReactNode {
  const [, part, entry] = usePath().split("/");
  const inGlossary = part === "glossary";
  return (
    <div className="stack page methods">
      <div className="methods-side">
        <nav className="tabs" aria-label="Reference">
          <a href="#/methods" aria-current={inGlossary ? undefined : "page"}>
            Methods
          </a>
          <a href="#/methods/glossary" aria-current={inGlossary ? "page" : undefined}>
            Glossary
          </a>
        </nav>
        {!inGlossary && (
          <nav className="methods-contents" aria-label="Sections">
            {SECTIONS.map(({ id, title }) => (
              <a key={id} href={`#/methods/${id}`}>
                {title}
              </a>
            ))}
          </nav>
        )}
      </div>
      {inGlossary ? (
        <Glossary target={entry} />
      ) : (
        <article>
          <h1>Methods</h1>
          <p className="methods-lead">
            What the app computes, formula by formula. It follows Zhao and Ding, “Reconciling design-based and
            model-based causal inferences for split-plot experiments”, here called the paper. Anything beyond it is
            marked as an extension. For a gentler start, take the <a href="#/lessons">lessons</a>.
          </p>
          <Suspense fallback={<Working label="Loading the formulas" />}>
            <Manual target={part} />
          </Suspense>
        </article>
      )}
    </div>
  );
}
