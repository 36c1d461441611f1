// Loaded before a command, to print at its end the processor time and the memory that it took.
import { existsSync, readFileSync } from "node:fs";

const STATUS = "/proc/self/status";

process.on("exit", () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  // On Linux, maxRSS starts at the size of the parent process.
  const kilobytes = existsSync(STATUS) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))[1]) : maxRSS;
  console.error("usage", JSON.stringify({ cpu: (userCPUTime + systemCPUTime) / 1e6, peak: kilobytes / 1024 }));
});
