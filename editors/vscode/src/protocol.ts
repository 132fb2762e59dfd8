// The server's extensions to LSP, as docs/protocol.md describes them.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Target {
  uri: string;
  name?: string;
  position?: Position;
  /** The diagnostic to explain. */
  code?: string;
}

export interface SpecStatus {
  name: string;
  range: Range;
  selectionRange: Range;
  state: "deciding" | "sat" | "unsat" | "unknown" | "stale" | "invalid";
  expect?: "sat" | "unsat";
  reason?: string;
}

export interface Status {
  uri: string;
  version: number;
  specs: SpecStatus[];
}

export interface Verdict extends SpecStatus {
  uri: string;
  version: number;
  milliseconds?: number;
  model?: { text: string; svg: string };
  conflict?: { text: string; range: Range }[];
  conflictMinimal?: boolean;
}

export interface Formula {
  text: string;
  latex: string;
}

export interface Closure {
  name: string;
  meaning: string;
  step: Formula;
  saturated: Formula;
  closure: Formula;
}
