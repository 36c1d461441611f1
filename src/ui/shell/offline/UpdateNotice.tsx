import { type ReactNode, useEffect, useState } from "react";
import { Button } from "../../kit/Button.tsx";
import { Message } from "../../kit/Notes.tsx";
import { applyUpdate, watchForUpdates } from "./updates.ts";
import "./offline.css";

export function UpdateNotice(): ReactNode {
  const [waiting, setWaiting] = useState<ServiceWorker | null>(null);
  const [alone, setAlone] = useState(true);
  useEffect(() => {
    if (import.meta.env.PROD) void watchForUpdates(setWaiting);
  }, []);
  if (!waiting) return null;
  const actions = (
    <>
      <Button onClick={() => applyUpdate(waiting).then(setAlone)}>Update now</Button>
      <Button className="quiet" onClick={() => setWaiting(null)}>
        Later
      </Button>
    </>
  );
  return (
    <div className="screen-only update-notice" role="status">
      <Message tone="info" actions={actions}>
        {alone ? "A new version is ready." : "Close this app’s other tabs first. They still need the old version."}
      </Message>
    </div>
  );
}
