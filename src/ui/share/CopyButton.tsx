import { type ReactNode, useEffect, useState } from "react";
import { Button } from "../kit/Button.tsx";
import { copyText } from "../kit/export/deliver.ts";

interface CopyButtonProps {
  label: string;
  text: string | undefined;
  primary?: boolean;
}

export function CopyButton({ label, text, primary }: CopyButtonProps): ReactNode {
  const [outcome, setOutcome] = useState<string>();
  useEffect(() => {
    if (!outcome) return;
    const timer = setTimeout(() => setOutcome(undefined), 2500);
    return () => clearTimeout(timer);
  }, [outcome]);

  const copy = (): Promise<void> =>
    copyText(text ?? "").then(
      () => setOutcome("Copied"),
      () => setOutcome("Copy it by hand"),
    );
  return (
    <Button className={primary ? "primary share-copy" : "share-copy"} disabled={!text} onClick={copy}>
      <span aria-live="polite">{outcome ?? label}</span>
    </Button>
  );
}
