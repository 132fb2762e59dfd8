// Builds the page from nodes. Strings only ever become text, never markup.

import type { Action } from "../view";

declare function acquireVsCodeApi(): { postMessage(action: Action): void };

const extension = acquireVsCodeApi();

export function send(action: Action): void {
  extension.postMessage(action);
}

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

export function button(className: string, label: string, action: Action): HTMLElement {
  const node = element("button", className, label);
  node.addEventListener("click", () => send(action));
  return node;
}
