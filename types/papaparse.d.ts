// The part of PapaParse that the engine uses. Its published types bring in Node's, which would hide impure code.

declare namespace Papa {
  interface ParseResult<Row> {
    data: Row[];
    errors: { row?: number }[];
    meta: { cursor: number };
  }
  class Parser {
    constructor(config: { delimiter: string; newline: string });
    parse(input: string, baseIndex: number, ignoreLastRow: boolean): unknown;
  }
}

export default Papa;
