import { type ReactNode, useEffect } from "react";
import { wholeApp } from "../state/embedded.ts";

/** A link to another view would put that view in the frame, so it opens the whole app instead. */
function leadOut({ target }: MouseEvent): void {
  const link = target instanceof Element ? target.closest<HTMLAnchorElement>("a[href^='#/']") : null;
  if (link) Object.assign(link, { href: wholeApp(link.hash), target: "_blank", rel: "noopener" });
}

export function EmbedFoot(): ReactNode {
  useEffect(() => {
    document.documentElement.dataset.embedded = "";
    addEventListener("click", leadOut, true);
    return () => removeEventListener("click", leadOut, true);
  }, []);
  return (
    <footer className="embed-foot small">
      <a href={wholeApp()} target="_blank" rel="noopener">
        Open in Splitplot Explorer
      </a>
    </footer>
  );
}
