// The built site in Firefox and WebKit, from a drop to an export, against the command line.
import { execFileSync, spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, onTestFinished, test, vi } from "vitest";
import { serveSite } from "../../e2e/site-server.mjs";
import { expectClose } from "../engine.ts";

const TABLE = "public/examples/simulated-lab.csv";

function firefox(folder: string, address: string): string[] {
  const profile = join(folder, "profile");
  mkdirSync(profile);
  // With no names to look up, it can reach only the test's own server.
  writeFileSync(join(profile, "user.js"), 'user_pref("network.dns.disabled", true);\n');
  const program = existsSync("/usr/bin/firefox-esr") ? "firefox-esr" : "firefox";
  return [program, "--headless", "--no-remote", "--profile", profile, address];
}

function webKit(_folder: string, address: string): string[] {
  const places = readdirSync("/usr/lib").map((system) => `/usr/lib/${system}/webkit2gtk-4.1/MiniBrowser`);
  const program = places.find((path) => existsSync(path));
  if (!program) throw new Error("WebKit is absent. Install Debian's webkit2gtk-driver and xvfb.");
  return ["xvfb-run", "--auto-servernum", program, address];
}

function siteWithJourney(folder: string): string {
  const site = join(folder, "site");
  cpSync("dist/site", site, { recursive: true, dereference: true });
  cpSync(TABLE, join(site, "table.csv"));
  cpSync("test/browsers/journey.js", join(site, "journey.js"));
  const page = readFileSync(join(site, "index.html"), "utf8");
  writeFileSync(
    join(site, "index.html"),
    page.replace("</body>", '<script type="module" src="journey.js"></script>$&'),
  );
  return site;
}

test.each([
  ["Firefox", firefox, /Firefox/],
  ["WebKit", webKit, /Version\/[\d.]+ Safari/],
])("%s exports the command line's estimates and p-values", async (_name, command, agent) => {
  const folder = mkdtempSync(join(tmpdir(), "splitplot-browser-"));
  const server = await serveSite(siteWithJourney(folder), "http://127.0.0.1:0/");
  const [program, ...words] = command(folder, server.address);
  const browser = spawn(program, words, { detached: true, stdio: "ignore", env: { ...process.env, HOME: folder } });
  onTestFinished(() => {
    if (browser.pid && browser.exitCode === null) process.kill(-browser.pid);
    server.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 20 });
  });

  const told = await vi.waitUntil(() => server.requests.find((path) => path.startsWith("/told/")), 240_000);
  const outcome = JSON.parse(decodeURIComponent(told.slice("/told/".length)));
  expect(outcome).toMatchObject({ agent: expect.stringMatching(agent), picture: expect.stringContaining("<svg") });
  expect(new Set(outcome.charts)).toEqual(new Set(["drawn"]));

  const json = execFileSync(process.execPath, ["dist/cli.js", "analyze", TABLE, "--draws", "1000000", "--json"], {
    stdio: "pipe",
  });
  const effects = JSON.parse(String(json)).terms.flatMap((term) => term.effects);
  const rows = Papa.parse(outcome.effects, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
  expectClose(
    rows.map((row) => [row.Estimate, row["Std. error"]]),
    effects.map(({ estimate, se }) => [estimate, se]),
  );
  expect(rows.map((row) => row["Randomization p"])).toEqual(effects.map(({ frt }) => frt.p));
});
