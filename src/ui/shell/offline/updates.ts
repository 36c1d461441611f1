/** Installs the site for offline use, and calls `onUpdate` when a newer version is ready to take over. */
export async function watchForUpdates(onUpdate: (waiting: ServiceWorker) => void): Promise<void> {
  // Plain http and some private windows have no service workers. The page then works online only.
  const registration = await navigator.serviceWorker?.register("./service-worker.js").catch(() => undefined);
  if (!registration) return;
  const check = (): void => {
    if (registration.waiting && registration.active) onUpdate(registration.waiting);
  };
  const follow = (): void => registration.installing?.addEventListener("statechange", check);
  registration.addEventListener("updatefound", follow);
  follow();
  check();
}

/** Reloads into the new version. Resolves with false, and does nothing, while another tab runs the old one. */
export function applyUpdate(waiting: ServiceWorker): Promise<boolean> {
  const reloadOnceActive = (): void => {
    if (waiting.state === "activated" || waiting.state === "redundant") location.reload();
  };
  reloadOnceActive();
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data: alone }: MessageEvent<boolean>) => {
      if (alone) waiting.addEventListener("statechange", reloadOnceActive);
      reloadOnceActive();
      resolve(alone);
    };
    waiting.postMessage("update", [port2]);
  });
}
