// Keeps the whole site for offline use. A new version waits while any tab runs the old one, since that tab may still
// load the old version's scripts, which activation would delete.
import { clientsClaim } from "workbox-core";
import { precacheAndRoute } from "workbox-precaching";

declare const self: ServiceWorkerGlobalScope;

precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/./] });
clientsClaim();

// A tab asks to update, and is told whether it was the only one.
self.addEventListener("message", (event) => {
  const answer = async (): Promise<void> => {
    const windows = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
    const alone = windows.filter(({ url }) => url.startsWith(self.registration.scope)).length <= 1;
    event.ports[0]?.postMessage(alone);
    if (alone) await self.skipWaiting();
  };
  event.waitUntil(answer());
});
