import type { ReactNode } from "react";
import { Message } from "../../kit/Notes.tsx";

export function Remarks({ remarks }: { remarks: string[] }): ReactNode {
  return remarks.map((remark) => (
    <Message key={remark} tone="info">
      {remark}
    </Message>
  ));
}
