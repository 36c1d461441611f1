import { useEffect, useState } from "react";

export interface Playback {
  /** How many steps have been shown. */
  step: number;
  playing: boolean;
  ended: boolean;
  /** Goes to a step, and pauses. */
  seek: (step: number) => void;
  toggle: () => void;
}

/** Steps through a sequence by hand or on a timer. Nothing moves until the reader asks. */
export function usePlayback(last: number, pace: (step: number) => { stride: number; milliseconds: number }): Playback {
  const [step, setStep] = useState(0);
  const [wanted, setWanted] = useState(false);
  const ended = step >= last;
  const playing = wanted && !ended;
  const { stride, milliseconds } = pace(step);
  useEffect(() => {
    if (!playing) return;
    const timer = setTimeout(() => setStep(Math.min(last, step + stride)), milliseconds);
    return () => clearTimeout(timer);
  }, [playing, step, stride, milliseconds, last]);
  return {
    step,
    playing,
    ended,
    seek(to) {
      setWanted(false);
      setStep(Math.min(last, to));
    },
    toggle() {
      setWanted(!playing);
      if (!playing) setStep(ended ? 1 : step + 1);
    },
  };
}
