import { type ReactNode, useState } from "react";
import { Button, LinkButton } from "../kit/Button.tsx";
import { focusOnce } from "../kit/focus.ts";
import { eraseWork } from "../state/keeping.ts";

/** Asks first, since nothing can be brought back. */
export function EraseButton({ onErase }: { onErase?: () => void }): ReactNode {
  const [step, setStep] = useState<"unasked" | "asking" | "declined">("unasked");
  if (step !== "asking") {
    return (
      <LinkButton ref={step === "declined" ? focusOnce : undefined} onClick={() => setStep("asking")}>
        Erase from this browser
      </LinkButton>
    );
  }
  function erase(): void {
    void eraseWork();
    onErase?.();
  }
  return (
    <span className="row small">
      Close the work and erase it?
      <Button onClick={erase}>Erase</Button>
      <Button ref={focusOnce} onClick={() => setStep("declined")}>
        Keep it
      </Button>
    </span>
  );
}
