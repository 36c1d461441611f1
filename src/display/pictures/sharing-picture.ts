// What an answer says of blocks, or of units that share a treatment, as two treatments dealt out to a few boxes.
import { range } from "../../base/algebra.ts";
import type { LayoutPicture, PictureBox } from "./layout-picture.ts";

const [SIDE, GAP, PAD, TITLE] = [34, 4, 6, 20];

/** Each holder has its name, and the treatment of each box in it. One with no name is not outlined. */
function holdersPicture(holders: { name: string; boxes: number[] }[], across: number): LayoutPicture {
  const picture: LayoutPicture = { width: 0, height: 0, boxes: [], labels: [] };
  for (const { name, boxes } of holders) {
    const [x, rows] = [picture.width + 1, Math.ceil(boxes.length / across)];
    const [width, height] = [across * (SIDE + GAP) - GAP + 2 * PAD, TITLE + rows * (SIDE + GAP) - GAP + PAD];
    const hue = new Set(boxes).size === 1 ? boxes[0] : null;
    if (name) picture.boxes.push({ x, y: 1, width, height, stage: 0, hue, shade: 0.05, outline: "solid" });
    picture.labels.push({ x: x + width / 2, y: TITLE / 2 + 1, parts: [{ text: name, isLevel: false }] });
    for (const [at, treatment] of boxes.entries()) {
      const corner = {
        x: x + PAD + (at % across) * (SIDE + GAP),
        y: TITLE + 1 + Math.floor(at / across) * (SIDE + GAP),
      };
      const box: PictureBox = {
        ...corner,
        width: SIDE,
        height: SIDE,
        stage: 1,
        hue: treatment,
        shade: 0.3,
        outline: null,
      };
      picture.boxes.push(box);
      picture.labels.push({
        x: box.x + SIDE / 2,
        y: box.y + SIDE / 2,
        parts: [{ text: "AB"[treatment], isLevel: true }],
      });
    }
    [picture.width, picture.height] = [x + width + 2 * GAP, height + 2];
  }
  return picture;
}

const named = (name: string, at: number): string => `${name.length > 9 ? `${name.slice(0, 8)}…` : name} ${at + 1}`;

export function blocksPicture(name: string | null): LayoutPicture {
  if (name === null) return holdersPicture([{ name: "", boxes: [0, 0, 1, 0, 1, 1, 0, 0, 1, 1, 0, 1] }], 6);
  return holdersPicture(
    [
      [0, 1, 1, 0],
      [1, 0, 1, 0],
      [0, 0, 1, 1],
    ].map((boxes, at) => ({ name: named(name, at), boxes })),
    2,
  );
}

export function sharingPicture(holder: string | null): LayoutPicture {
  if (holder === null) return blocksPicture(null);
  return holdersPicture(
    [0, 1, 0].map((treatment, at) => ({ name: named(holder, at), boxes: range(4).fill(treatment) })),
    2,
  );
}
