import katex from "katex";
import "katex/dist/katex.min.css";
import { type ReactNode, useLayoutEffect, useRef } from "react";

/** Even a displayed formula is set inline, which lets it break after a sign on a narrow screen. */
export function Formula({ source, display }: { source: string; display?: boolean }): ReactNode {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (element.current) katex.render(display ? `\\displaystyle ${source}` : source, element.current);
  }, [source, display]);
  return <span ref={element} />;
}

/** Text with TeX between dollar signs. */
export function WithFormulas({ children }: { children: string }): ReactNode {
  // Punctuation is held to the formula before it, so that it never starts a line.
  return [...children.matchAll(/\$([^$]+)\$([.,:;]|’s)?|[^$]+/g)].map(({ 0: words, 1: source, 2: mark, index }) =>
    source ? (
      <span key={index} className="methods-inline">
        <Formula source={source} />
        {mark}
      </span>
    ) : (
      words
    ),
  );
}
