import { type ReactNode, useEffect, useRef, useState } from "react";
import { isSeries } from "../../base/settings.ts";
import { needsModels } from "../../export/report/input.ts";
import { download, fileStem } from "../kit/export/deliver.ts";
import { Checkbox } from "../kit/Fields.tsx";
import { Icon } from "../kit/Icon.tsx";
import { Message } from "../kit/Notes.tsx";
import { changeSettings, useStore } from "../state/store.ts";
import { problemOf, readyValue } from "../state/task.ts";
import { MANUSCRIPT_OFFERS, type Offer, OTHER_OFFERS, REPORT } from "./files.ts";

export function FileOffer({
  title,
  about,
  ending,
  hindrance,
  make,
  children,
}: Offer & { children?: ReactNode }): ReactNode {
  const hindered = useStore((state) => hindrance?.(state));
  const [busy, setBusy] = useState<string>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);
  const [failure, setFailure] = useState<string>();

  async function save(): Promise<void> {
    const state = useStore.getState();
    const { source } = state;
    if (!source || busy) return;
    running.current = new AbortController();
    const { signal } = running.current;
    setBusy("Writing…");
    setFailure(undefined);
    try {
      download(
        fileStem(source.name.replace(/\.\w+$/, "")) + ending,
        await make({ ...state, source }, { signal, say: setBusy }),
      );
    } catch (error) {
      setFailure(problemOf(error).message);
    }
    setBusy(undefined);
  }

  return (
    <li>
      <button type="button" className="share-file" disabled={hindered !== undefined} onClick={save}>
        <Icon name="download" />
        <strong>{title}</strong>
        <span className="badge">{ending.replace(/^.*\./, ".")}</span>
        <span className="hint">{hindered ?? busy ?? about}</span>
      </button>
      {children}
      {failure && <Message tone="problem">{failure}</Message>}
    </li>
  );
}

function MixedModelChoice(): ReactNode {
  const modelBased = useStore((state) => state.settings.modelBased);
  const isOptional = useStore((state) => {
    const analysis = readyValue(state.analysis);
    return analysis && !isSeries(state.settings) && !needsModels(analysis);
  });
  const onChange = (checked: boolean): void => changeSettings({ modelBased: checked });
  return isOptional && <Checkbox label="Add the mixed model to the report" checked={modelBased} onChange={onChange} />;
}

export function FileOffers(): ReactNode {
  return (
    <section aria-labelledby="share-files">
      <h3 id="share-files">Files</h3>
      <ul className="share-files">
        <FileOffer {...REPORT}>
          <MixedModelChoice />
        </FileOffer>
        {[...MANUSCRIPT_OFFERS, ...OTHER_OFFERS].map((offer) => (
          <FileOffer key={offer.title} {...offer} />
        ))}
      </ul>
    </section>
  );
}
