import { type ReactNode, useState } from "react";
import { formatCount } from "../../base/text.ts";
import { LINK_LIMITS } from "../../export/link.ts";
import { FORMAT_1_DEFAULTS, type Snapshot } from "../../export/snapshot.ts";
import { Checkbox } from "../kit/Fields.tsx";
import { Message } from "../kit/Notes.tsx";
import { Failed } from "../kit/States.tsx";
import { usePath } from "../state/navigation.ts";
import { settingsAsRun } from "../state/results.ts";
import { routeOf } from "../state/routes.ts";
import { useStore } from "../state/store.ts";
import { latestValue, readyValue } from "../state/task.ts";
import { useTask } from "../state/use-task.ts";
import { watchView } from "../state/view-settings.ts";
import { CopyButton } from "./CopyButton.tsx";
import { exporting, fileOf } from "./export-worker.ts";
import { exampleFor } from "./receive.ts";

/** Past this, some mail and chat programs cut a link. */
const SAFE_CHARACTERS = 2000;

interface Links {
  /** Fragments. Null when too long. */
  plain: string | null;
  withData?: string | null;
  /** What to say of the plain one. */
  words: string;
  /** The plain one asks for the file. */
  lacksData?: true;
}

async function linksTo(path: string): Promise<Links> {
  const [{ source }, settings] = [useStore.getState(), settingsAsRun(useStore.getState())];
  const write = (snapshot: Snapshot, data: Uint8Array | null): Promise<string | null> =>
    exporting((worker) => worker.writeLink({ snapshot, data }));
  if (!source || (path !== "" && !routeOf(path)?.needsData)) {
    const own = (await watchView(path))?.stored();
    if (!own) return { plain: `#/${path}`, words: "It opens this page." };
    const plain = await write(
      { view: path, file: null, settings: FORMAT_1_DEFAULTS, views: { [path.split("/")[0]]: own } },
      null,
    );
    return { plain, words: "It opens this page with the same settings and seed." };
  }
  const snapshot = { view: path || "results", file: await fileOf(source), settings, views: {} };
  const fits = source.bytes.length <= LINK_LIMITS.unpackedBytes;
  const [plain, withData, example] = await Promise.all([
    write(snapshot, null),
    fits ? write(snapshot, source.bytes) : null,
    exampleFor(snapshot.file),
  ]);
  if (example)
    return { plain, words: "It holds this view, the settings and the seed. The example comes with the app." };
  const words = `It has the settings, which name columns and levels. Whoever opens it is asked for “${source.name}”.`;
  return { plain, withData, words, lacksData: true };
}

function frameOf(fragment: string): string {
  const address = `${location.origin}${location.pathname}?embed${fragment}`;
  return `<iframe src="${address}" title="Splitplot Explorer" width="100%" height="720" style="border:0" loading="lazy"></iframe>`;
}

export function LinkOffer(): ReactNode {
  const path = usePath();
  const settings = useStore((state) => JSON.stringify(settingsAsRun(state)));
  const fileName = useStore((state) => state.source?.name);
  const [wantsData, setWantsData] = useState(false);
  const [task, retry] = useTask(JSON.stringify([path, settings]), () => linksTo(path));
  const links = latestValue(task);
  const carries = wantsData && Boolean(links?.withData);
  const fragment = readyValue(task)?.[carries ? "withData" : "plain"];
  const link = fragment ? location.href.replace(/#.*$/, "") + fragment : undefined;
  const isLocal = /^(localhost|127\.|\[::1\])/.test(location.hostname);

  return (
    <section aria-labelledby="share-link">
      <h3 id="share-link">Link</h3>
      <div className="share-link">
        <input
          type="text"
          readOnly
          aria-label="Link to this view"
          value={link ?? ""}
          placeholder={links?.plain === null ? "These settings are too long for a link" : "Making the link…"}
          onFocus={({ target }) => target.select()}
        />
        <CopyButton primary label="Copy link" text={link} />
      </div>
      {task.status === "failed" && <Failed problem={task.problem} onRetry={retry} />}
      <div aria-live="polite">
        {carries ? (
          <Message tone="warning">
            <strong>This link carries your data.</strong> Anyone who has it can read all of “{fileName}”, even the
            columns that are not used.
          </Message>
        ) : (
          links && (
            <Message tone="info">
              <strong>This link carries no data.</strong> {links.words}
            </Message>
          )
        )}
      </div>
      {links?.withData !== undefined && (
        <Checkbox
          label="Put the data in the link"
          hint={
            links.withData === null ? "This file is too large for a link. Send the project file instead." : undefined
          }
          checked={carries}
          disabled={links.withData === null}
          onChange={setWantsData}
        />
      )}
      <div className="row">
        <CopyButton
          label="Copy as an iframe"
          text={fragment && (carries || !links?.lacksData) ? frameOf(fragment) : undefined}
        />
        <p className="hint">
          It shows only this view, in a page of your own.
          {links?.lacksData && !carries && " It needs the data in the link."}
        </p>
      </div>
      {link && link.length > SAFE_CHARACTERS && (
        <p className="hint">
          It is {formatCount(link.length)} characters long. Some mail and chat programs cut such links, so the project
          file is safer.
        </p>
      )}
      {isLocal && (
        <p className="hint">This address is local, so the link opens only on a computer that runs the app.</p>
      )}
    </section>
  );
}
