import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { createCompute } from "../jobs.ts";

if (parentPort) expose(createCompute(), nodeEndpoint(parentPort));
