import { type ReactNode, useRef } from "react";
import { openFile } from "./open.ts";

export function ChooseFile({ className, children }: { className: string; children: ReactNode }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" className={className} onClick={() => picker.current?.click()}>
        {children}
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) void openFile(target.files[0]);
          target.value = "";
        }}
      />
    </>
  );
}
