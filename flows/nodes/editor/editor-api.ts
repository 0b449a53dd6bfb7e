// The part of the editor's global RED that is used here. The published types describe Node-RED 1.
// Those types do declare the editor's other global, jQuery.
import type {} from "node-red";

/** A node as the editor holds it: its settings are properties. */
export interface EditedNode {
  id: string;
  type: string;
  credentials?: { username?: string; password?: string };
  [setting: string]: unknown;
}

interface Editor {
  nodes: {
    registerType(type: string, definition: object): void;
    node(id: string): EditedNode | undefined;
    eachConfig(visit: (node: EditedNode) => void): void;
  };
  settings: Record<string, unknown>;
}

export const { RED } = globalThis as unknown as { RED: Editor };
