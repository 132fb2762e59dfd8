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

/** The state of a spec or a lemma, which the extension calls a claim. */
export interface ClaimStatus {
  /** A spec has no kind. */
  kind?: "lemma";
  name: string;
  range: Range;
  selectionRange: Range;
  state: "deciding" | Answer | "unknown" | "stale" | "invalid";
  expect?: Answer;
  reason?: string;
  vacuous?: boolean;
}

export type Answer = "sat" | "unsat" | "holds" | "fails";

export interface Status {
  uri: string;
  version: number;
  specs: ClaimStatus[];
  lemmas?: ClaimStatus[];
}

export interface Verdict extends ClaimStatus {
  uri: string;
  version: number;
  milliseconds?: number;
  model?: { text: string; svg: string };
  conflict?: { text: string; range: Range }[];
  conflictMinimal?: boolean;
  explanation?: string;
  outline?: OutlineStep[];
  openGoal?: string;
}

export interface OutlineStep {
  text: string;
  steps?: OutlineStep[];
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
