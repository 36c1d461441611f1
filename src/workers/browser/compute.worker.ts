import { expose } from "comlink";
import { createCompute } from "../jobs.ts";

expose(createCompute());
