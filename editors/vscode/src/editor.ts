// Conversions between the editor's places and the protocol's.

import * as vscode from "vscode";
import type { Range, Target } from "./protocol";

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function cursorOf(editor: vscode.TextEditor): Target {
  const { line, character } = editor.selection.active;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}

export function activeCursor(): Target | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor && cursorOf(editor);
}

/** Code lenses and links pass a target. The palette passes nothing, and menus pass other things. */
export function isTarget(argument: unknown): argument is Target {
  return typeof argument === "object" && argument !== null && "uri" in argument && typeof argument.uri === "string";
}

/** Selects a range, in the editor that already shows its file if there is one. */
export async function reveal(uri: string, range: Range): Promise<void> {
  const visible = vscode.window.visibleTextEditors.find((editor) => editor.document.uri.toString() === uri);
  await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
    viewColumn: visible?.viewColumn ?? vscode.ViewColumn.One,
    selection: toRange(range),
  });
}
