/** The IPC channels between the preload and the main process. */
export const CHANNELS = {
  call: "hlsmm:call",
  choosePaths: "hlsmm:choose-paths",
  chooseSavePath: "hlsmm:choose-save-path",
  /** The page has begun to listen for pushes. */
  listening: "hlsmm:listening",
  push: "hlsmm:push",
} as const;
