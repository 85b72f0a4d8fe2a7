import { dialog } from "electron";
import type { Core } from "../../api/core.ts";

/** Null if the workspace opens. Else why it does not. */
export async function workspaceProblem(core: Core): Promise<string | null> {
  const reply = await core.call("datasets.list", {});
  return reply.ok ? null : reply.error.message;
}

/** Undefined if the user would rather quit. */
export async function askForAnotherWorkspace(problem: string): Promise<string | undefined> {
  const { response } = await dialog.showMessageBox({
    type: "error",
    message: "The workspace cannot be opened.",
    detail: problem,
    buttons: ["Quit", "Use Another Folder…"],
    cancelId: 0,
  });
  if (response === 0) return undefined;
  const { canceled, filePaths } = await dialog.showOpenDialog({
    title: "Choose a workspace, or an empty folder for a new one",
    properties: ["openDirectory", "createDirectory"],
  });
  return canceled ? undefined : filePaths[0];
}
