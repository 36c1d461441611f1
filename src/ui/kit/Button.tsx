import type { ComponentProps, ReactNode } from "react";

/** `className` adds to the usual look: "primary", "quiet" or "large". */
export function Button({ className, ...props }: ComponentProps<"button">): ReactNode {
  return <button type="button" className={className ? `button ${className}` : "button"} {...props} />;
}

/** A button that reads as part of a sentence. */
export function LinkButton(props: ComponentProps<"button">): ReactNode {
  return <button type="button" className="link" {...props} />;
}
