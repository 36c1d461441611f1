export * from "../../display/sentences.ts";
