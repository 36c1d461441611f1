import { type ReactNode, useState } from "react";
import { focusOnce } from "../kit/focus.ts";
import { eraseWork } from "../state/keeping.ts";

/** Asks first, since nothing can be brought back. */
export function EraseButton({ onErase }: { onErase?: () => void }): ReactNode {
  const [step, setStep] = useState<"unasked" | "asking" | "declined">("unasked");
  if (step !== "asking") {
    return (
      <button
        type="button"
        className="link"
        ref={step === "declined" ? focusOnce : undefined}
        onClick={() => setStep("asking")}
      >
        Erase from this browser
      </button>
    );
  }
  function erase(): void {
    void eraseWork();
    onErase?.();
  }
  return (
    <span className="row small">
      Close the work and erase it?
      <button type="button" className="button" onClick={erase}>
        Erase
      </button>
      <button type="button" className="button" ref={focusOnce} onClick={() => setStep("declined")}>
        Keep it
      </button>
    </span>
  );
}
