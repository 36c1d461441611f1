import { formatCount } from "../base/text.ts";

const BAR_WIDTH = 24;

/** A bar on standard error, drawn only on a terminal. It is cleared when `work` ends. */
export async function withProgressBar<Result>(
  noun: string,
  work: (update: (done: number, total: number) => void) => Promise<Result>,
): Promise<Result> {
  const draw = (line: string): void => {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${line}`);
  };
  try {
    return await work((done, total) => {
      const filled = Math.round((BAR_WIDTH * done) / total);
      draw(
        `${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${formatCount(done)} of ${formatCount(total)} ${noun}`,
      );
    });
  } finally {
    draw("");
  }
}
