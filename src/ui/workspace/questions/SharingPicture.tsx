import type { ReactNode } from "react";
import type { Question } from "../../../design/derive/questions.ts";
import { blocksPicture, sharingPicture } from "../../../display/pictures/sharing-picture.ts";
import { PictureSvg } from "../../kit/LayoutPicture.tsx";

const TOGETHER = "One draw settled the treatment of them all, so they count once.";
const WORDS: Record<string, string> = {
  separate: "Each got its treatment by a draw of its own, so each counts as a replicate.",
  together: TOGETHER,
  nested: TOGETHER,
};

interface Props {
  question: Question;
  option: Question["options"][number];
  wordsId: string;
}

/** For the questions that change no plot's shape, and so would give the same picture of the layout twice. */
export function SharingPicture({ question: { key, holder }, option: { answer, roles }, wordsId }: Props): ReactNode {
  const block = roles.block?.join(" and ") ?? null;
  const picture =
    key === "blocks" ? blocksPicture(block) : sharingPicture(answer === "separate" ? null : (holder ?? "plot"));
  const ofBlocks = block
    ? `Each ${block} had a draw of its own, and is compared within itself.`
    : "One draw dealt the treatments out over all the plots.";
  return (
    <>
      <PictureSvg picture={picture} label="Two treatments, A and B, as they would be dealt out" />
      <p id={wordsId} className="hint">
        {WORDS[answer] ?? ofBlocks}
      </p>
    </>
  );
}
