// What passes between the server and the thread that does its work.
import type { Range } from "vscode-languageserver";
import type { Message } from "../driver/messages.js";
import type { SurveyedFunction } from "../driver/survey.js";
import type { SubjectReport } from "../driver/verify.js";

export interface Request {
  /** Absolute. */
  readonly path: string;
  /** The text of every open document, by path. */
  readonly sources: Readonly<Record<string, string>>;
}

/** A use of a name in the document, and where it is defined. */
export interface Link {
  readonly from: Range;
  readonly file: string;
  readonly to: Range;
}

/** Annotations to insert before a line, which counts from 1. */
export interface Fix {
  readonly line: number;
  readonly text: string;
}

/** In this order, as far as the input allows; `done` always comes. */
export type Reply =
  | {
      readonly stage: "read";
      readonly diagnostics: readonly Message[];
      readonly links: readonly Link[];
    }
  | { readonly stage: "lifted"; readonly functions: readonly SurveyedFunction[] }
  | { readonly stage: "verdict"; readonly result: SubjectReport }
  | {
      readonly stage: "verified";
      readonly diagnostics: readonly Message[];
      readonly results: readonly SubjectReport[];
    }
  | { readonly stage: "done"; readonly fixes: readonly Fix[]; readonly failure?: string };
