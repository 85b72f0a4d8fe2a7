/** How the `hlsmm` command learns that the Electron which it started has put something on the screen. */
export const ASKS_FOR_HANDSHAKE = "HLSMM_ANNOUNCE_START";
export const STARTED = "hlsmm: started";

export function announceStart(): void {
  if (process.env[ASKS_FOR_HANDSHAKE]) console.log(STARTED);
}
