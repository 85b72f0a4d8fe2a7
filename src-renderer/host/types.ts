import type { DesktopBridge, ExportRequest, Push } from "../../src-main/api/types.ts";

export interface Saved {
  /** A path, or the name of a download. */
  where: string;
  notes: string[];
}

/** All that differs between the desktop app and a browser. */
export interface Host {
  call: DesktopBridge["call"];
  subscribe(onPush: (push: Push) => void, onConnection: (connected: boolean) => void): void;
  /** Empty when the user gave up. A "destination" is a folder to write to, so it cannot be uploaded. */
  choosePaths(what: "files" | "folder" | "destination"): Promise<string[]>;
  /** Must be called while the drop event lasts. */
  pathsOfDrop(transfer: DataTransfer): Promise<string[]>;
  /** Null when the user gave up. */
  save(request: ExportRequest, fileName: string): Promise<Saved | null>;
}
