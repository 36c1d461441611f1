import type { ReactNode } from "react";
import { type NullKind, REPEATED, TEST_DRAWS } from "../../../simulation/lessons/null-study.ts";
import { Segmented } from "../../kit/Fields.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Failed } from "../../kit/States.tsx";
import { StreamBar } from "../../kit/StreamBar.tsx";
import { useControl } from "../../state/lesson-settings.ts";
import { Lesson } from "./Lesson.tsx";
import { Transport } from "./Transport.tsx";
import { testFigure } from "./test-figure.tsx";
import { testFinding } from "./test-finding.ts";
import { useParts } from "./use-parts.ts";
import { usePlayback } from "./use-playback.ts";

const TRUTHS: Record<NullKind, string> = {
  sharp: "Breakfast changes nobody’s score.",
  weak: "It helps some schools and harms others. On average: zero.",
};

export function RandomizationTest(): ReactNode {
  const [kind, setKind] = useControl<NullKind>("kind", "sharp", ["sharp", "weak"]);
  const [seed, setSeed] = useControl<number>("seed", 1);
  const test = useParts("shownTest", { kind, seed }, TEST_DRAWS);
  const repeated = useParts("repeatedTests", { kind, seed }, REPEATED.experiments, 2);
  // Slow enough to follow at first, then ever faster.
  const playback = usePlayback(TEST_DRAWS, (step) => ({
    stride: Math.ceil(step / 25) || 1,
    milliseconds: Math.max(150, 700 - 50 * step),
  }));
  const { step } = playback;
  const shown = test.value?.[0];
  const draws = shown?.draws.slice(0, step).map(({ statistics }) => statistics) ?? [];
  return (
    <Lesson
      task="Build the test a draw at a time. Then make only the weak null true, and compare the false findings."
      controls={
        <>
          <Transport playback={playback} next="Draw once" skip={{ label: `All ${TEST_DRAWS}`, to: TEST_DRAWS }} />
          <Segmented<NullKind>
            label="What is true"
            hideLabel
            hint={TRUTHS[kind]}
            value={kind}
            options={[
              { value: "sharp", label: "Sharp null" },
              { value: "weak", label: "Weak null only" },
            ]}
            onChange={setKind}
          />
        </>
      }
      figure={shown && testFigure(shown, step)}
      finding={
        shown && testFinding(shown.observed.statistics, draws, repeated.stale ? [] : (repeated.value?.flat() ?? []))
      }
      stale={test.stale}
      busy={playback.playing || test.status === "running" || repeated.status === "running"}
      bar={
        test.problem ? (
          <Failed problem={test.problem} onRetry={test.restart} />
        ) : (
          <StreamBar
            stream={repeated}
            total={REPEATED.experiments}
            noun="experiments"
            onNewSeed={() => setSeed(seed + 1)}
          >
            Seed {seed}. Each is tested with {REPEATED.draws} draws.
          </StreamBar>
        )
      }
      advice="The app’s tests of effects are studentized. They are valid under the sharp null at any size, and under the weak null given enough whole-plots."
      section="randomization-test"
    >
      <p>
        Suppose that treatment changes nobody’s score: the <GlossaryLink id="sharp-null">sharp null</GlossaryLink>. Any
        other lottery would have met the same scores, so we can rerun it and see what chance gives. The share of draws
        as extreme as ours, counting ours too, is the <GlossaryLink id="p-value">p-value</GlossaryLink>.
      </p>
      <p>
        The <GlossaryLink id="weak-null">weak null</GlossaryLink> says only that the effect averages zero. Here one
        school in five gets breakfast, and those few may then vary more than the rest. Redrawing mixes them in, and
        makes chance look tamer than it was.
      </p>
      <p>
        To <GlossaryLink id="studentize">studentize</GlossaryLink> is to divide each difference by its own standard
        error, which allows for that.
      </p>
    </Lesson>
  );
}
