export * from "../../display/table-model.ts";
