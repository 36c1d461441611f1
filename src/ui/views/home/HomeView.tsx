import type { ReactNode } from "react";
import { LinkButton } from "../../kit/Button.tsx";
import { EXAMPLES, LAYOUT_EXAMPLES } from "../../share/examples.ts";
import { KeptWork } from "../../share/KeptWork.tsx";
import { openExample } from "../../share/open.ts";
import { useStore } from "../../state/store.ts";
import { Intake } from "./Intake.tsx";
import { Sketch } from "./Sketch.tsx";
import "./home.css";

export function HomeView(): ReactNode {
  const fileName = useStore((state) => state.source?.name);
  return (
    <div className="stack home">
      <div className="tiles home-top">
        <div className="home-intro">
          <h1>Analyse a split-plot experiment the way it was randomized</h1>
          <p className="lede">
            Get each effect in plain words, with standard errors that respect the design and a randomization test that
            assumes no model. Unequal groups, blocks and covariates are welcome.
          </p>
          <h2>A split-plot experiment has two treatments:</h2>
          <ol>
            <li>
              <strong>One goes to whole groups</strong> at random: fields, animals, villages, batches. These are the{" "}
              <em>whole-plots</em>.
            </li>
            <li>
              <strong>The other goes to units inside each group</strong>, also at random: strips, cells, households,
              cakes.
            </li>
          </ol>
          {fileName && (
            <div>
              <a href="#/results">Go back to the analysis of {fileName}</a>
              <KeptWork />
            </div>
          )}
        </div>
        <Intake />
      </div>
      <section className="stack" aria-labelledby="examples-title">
        <h2 id="examples-title">Or try an example</h2>
        <ul className="tiles examples">
          {EXAMPLES.map(({ file, title, kind, description, credit, sketch, settings }) => (
            <li key={file}>
              <Sketch {...sketch} />
              <div className="row">
                <button type="button" onClick={() => openExample(file, settings)}>
                  {title}
                </button>
                <span className="badge">{kind}</span>
              </div>
              <p className="small">{description}</p>
              <p className="hint">{credit}</p>
            </li>
          ))}
        </ul>
        <p className="soft small">
          More factors, repeats, counts and doses work too. With simulated data, try{" "}
          {LAYOUT_EXAMPLES.map(({ file, title, settings }, at) => (
            <span key={file}>
              <LinkButton onClick={() => openExample(file, settings)}>{title}</LinkButton>
              {[".", " or "][LAYOUT_EXAMPLES.length - 1 - at] ?? ", "}
            </span>
          ))}
        </p>
      </section>
      <div className="tiles home-ways">
        <p>
          <a href="#/lessons">Learn in eight short lessons</a>
          Move a slider, and see why ordinary regression fails on a split-plot.
        </p>
        <p>
          <a href="#/plan">Plan an experiment</a>
          Find how many whole-plots you need, and get a randomized field book.
        </p>
      </div>
      <p className="hint">
        The <a href="#/methods">methods</a> are those of Zhao and Ding, “Reconciling design-based and model-based causal
        inferences for split-plot experiments”. Whatever goes beyond that paper is marked as an extension.
      </p>
    </div>
  );
}
