import { type ReactNode, useEffect, useState } from "react";
import { Button } from "../../kit/Button.tsx";
import { Field } from "../../kit/Fields.tsx";
import { focusOnce } from "../../kit/focus.ts";
import { Icon } from "../../kit/Icon.tsx";
import { ChooseFile } from "../../share/ChooseFile.tsx";
import { openFile, openText } from "../../share/open.ts";

/** A table pasted anywhere on the first screen opens at once. */
function onPaste(event: ClipboardEvent): void {
  if (event.target instanceof HTMLTextAreaElement) return;
  // Cells copied from a spreadsheet come as text and as a picture, so the text goes first.
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const file = event.clipboardData?.files[0];
  if (/[\r\n]/.test(text.trim())) void openText(text);
  else if (file) void openFile(file);
}

export function Intake(): ReactNode {
  const [pasted, setPasted] = useState<string | null>(null);

  useEffect(() => {
    addEventListener("paste", onPaste);
    return () => removeEventListener("paste", onPaste);
  }, []);

  if (pasted !== null) {
    return (
      <div className="intake pasting">
        <Field label="Your table" hint="Copy the cells from a spreadsheet, with the row of column names.">
          {(ids) => (
            <textarea
              {...ids}
              ref={focusOnce}
              rows={8}
              wrap="off"
              spellCheck={false}
              value={pasted}
              onChange={(event) => setPasted(event.target.value)}
            />
          )}
        </Field>
        <div className="row">
          <Button className="primary" disabled={!pasted.trim()} onClick={() => openText(pasted)}>
            Analyse this table
          </Button>
          <Button onClick={() => setPasted(null)}>Cancel</Button>
        </div>
      </div>
    );
  }
  return (
    <div className="intake">
      <Icon name="upload" />
      <h2>Drop your table here</h2>
      <p className="soft small">
        CSV, Excel, OpenDocument, Stata, SPSS or a saved project.
        <br />
        One row for each unit that was measured.
      </p>
      <div className="row">
        <ChooseFile className="button primary large">Choose a file</ChooseFile>
        <Button className="large" onClick={() => setPasted("")}>
          Paste a table
        </Button>
      </div>
      <p className="privacy">
        <Icon name="lock" />
        Your data never leaves this browser.
      </p>
    </div>
  );
}
