import { createNodePool } from "../../src/workers/node/pool.ts";
import { measure } from "./measure.mjs";

export const measureInNode = (work) => measure(createNodePool, work);
