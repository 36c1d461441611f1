import type { ReactNode } from "react";
import { Button } from "../../kit/Button.tsx";
import type { Playback } from "./use-playback.ts";

interface TransportProps {
  playback: Playback;
  /** What the main button does next. */
  next: string;
  /** A jump ahead: its label, and the step that it reaches. */
  skip: { label: string; to: number };
}

/** No button is ever disabled, which would drop the keyboard's focus. */
export function Transport({ playback: { step, playing, ended, seek, toggle }, next, skip }: TransportProps): ReactNode {
  return (
    <div className="lesson-transport">
      <Button className="primary large" onClick={() => seek(ended ? 0 : step + 1)}>
        {ended ? "Start again" : next}
      </Button>
      <Button onClick={toggle}>{playing ? "Pause" : "Play"}</Button>
      <Button aria-disabled={ended} onClick={() => seek(skip.to)}>
        {skip.label}
      </Button>
      <Button aria-disabled={step === 0} onClick={() => seek(0)}>
        Reset
      </Button>
    </div>
  );
}
