// Installs the package outside the checkout, as a user would.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { settled } from "./helpers.ts";

const OATS = resolve("public/examples/oats.csv");
const USER_PROGRAM = `
import { readFileSync } from "node:fs";
import { type Analysis, analyze, Refusal } from "splitplot-explorer";

const analysis: Analysis = await analyze(readFileSync(process.argv[2]), { draws: 999, modelBased: true });
const refused = await analyze("a,b\\n1,2").catch((error) => error instanceof Refusal);
// @ts-expect-error
() => analyze("", { se: "CR9" });
console.log(JSON.stringify({ analysis, refused }));
`;

const SOURCES = {
  "a tarball": (run, folder) => {
    // npm 10 runs `prepare` even with --ignore-scripts, which would rebuild dist/ under the other tests.
    const copy = join(folder, "checkout");
    cpSync(".", copy, { recursive: true, filter: (path) => !/^(node_modules|\.git|test-results)$/.test(path) });
    run("npm", ["pkg", "delete", "scripts.prepare", "--prefix", copy]);
    run("npm", ["pack", copy]);
    return `./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}`;
  },
  "a git URL": () => `git+${pathToFileURL(".")}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, the command, the app and the typed library work`, async ({ page }) => {
    test.setTimeout(600_000);
    const folder = mkdtempSync(join(tmpdir(), "splitplot-user-"));
    const run = (program, words) => execFileSync(program, words, { cwd: folder, encoding: "utf8", stdio: "pipe" });
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    run("npm", ["install", "--no-audit", "--no-fund", source(run, folder)]);
    const splitplot = join(folder, "node_modules/.bin/splitplot");

    const printed = JSON.parse(run(splitplot, ["analyze", OATS, "--draws", "999", "--model-based", "--json"]));
    expect(printed.modelBased.anova[2].ss).toBeCloseTo(6013.3, 1);
    writeFileSync(join(folder, "user.ts"), USER_PROGRAM);
    const typeRoots = resolve("node_modules/@types");
    run(resolve("node_modules/.bin/tsc"), [
      "user.ts",
      "--strict",
      "--module",
      "nodenext",
      "--typeRoots",
      typeRoots,
      "--types",
      "node",
    ]);
    expect(JSON.parse(run(process.execPath, ["user.js", OATS]))).toEqual({ analysis: printed, refused: true });

    const server = spawn(splitplot, ["--port", "0"], { cwd: folder });
    try {
      await page.goto(String(await once(server.stdout, "data")).trim());
      await page.getByRole("button", { name: "Oats field trial" }).click();
      await settled(page);
      await expect(page.getByText("100,000 random draws").first()).toBeVisible();
    } finally {
      server.kill();
      rmSync(folder, { recursive: true });
    }
  });
}
