import { type ReactNode, useEffect, useRef } from "react";
import { usePath } from "../state/navigation.ts";

const TAKING_OVER = ["wheel", "pointerdown", "keydown"];

/** A part of a view with its own address. What is above it loads later, so it is held in view until the user acts. */
export function Part({ path, children }: { path: string; children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const isNamed = usePath() === path;
  useEffect(() => {
    if (!isNamed) return;
    const observer = new ResizeObserver(() => box.current?.scrollIntoView());
    const held = new AbortController();
    held.signal.onabort = () => observer.disconnect();
    observer.observe(document.body);
    for (const event of TAKING_OVER) addEventListener(event, () => held.abort(), { signal: held.signal });
    return () => held.abort();
  }, [isNamed]);
  return (
    <div ref={box} className="part">
      {children}
    </div>
  );
}
