import { type ReactNode, useEffect, useRef, useState } from "react";

/** Holds its last height while `waiting`, so that the page does not jump when old results go before new ones come. */
export function KeepHeight({ waiting, children }: { waiting: boolean; children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(0);
  useEffect(() => {
    if (waiting || !box.current) return;
    const observer = new ResizeObserver(([entry]) => setHeight(entry.contentRect.height));
    observer.observe(box.current);
    return () => observer.disconnect();
  }, [waiting]);
  return (
    <div ref={box} className="stack" style={waiting ? { minHeight: height } : undefined}>
      {children}
    </div>
  );
}
