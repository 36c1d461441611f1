import type { ReactNode } from "react";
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
      <button type="button" className="button primary large" onClick={() => seek(ended ? 0 : step + 1)}>
        {ended ? "Start again" : next}
      </button>
      <button type="button" className="button" onClick={toggle}>
        {playing ? "Pause" : "Play"}
      </button>
      <button type="button" className="button" aria-disabled={ended} onClick={() => seek(skip.to)}>
        {skip.label}
      </button>
      <button type="button" className="button" aria-disabled={step === 0} onClick={() => seek(0)}>
        Reset
      </button>
    </div>
  );
}
