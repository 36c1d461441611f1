import { type ReactNode, useEffect } from "react";
import { Button } from "../kit/Button.tsx";
import { Message } from "../kit/Notes.tsx";
import { notify, useNotice } from "../state/notice.ts";
import "./notices.css";

const BRIEF_MILLISECONDS = 4000;

/** The floating message. One that only confirms goes by itself. */
export function Notices(): ReactNode {
  const notice = useNotice();
  const isBrief = notice?.tone === "info" && !notice.actions;

  useEffect(() => {
    if (!notice || !isBrief) return;
    const timer = setTimeout(() => notify(null), BRIEF_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [notice, isBrief]);

  const actions = [...(notice?.actions ?? []), { label: "Dismiss", run() {} }].map(({ label, run }) => (
    <Button
      key={label}
      onClick={() => {
        notify(null);
        run();
      }}
    >
      {label}
    </Button>
  ));
  return (
    <div className="floating-notice" aria-live="polite">
      {notice && (
        <Message tone={notice.tone} actions={!isBrief && actions}>
          {notice.text}
        </Message>
      )}
    </div>
  );
}
