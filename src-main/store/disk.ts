/** What kind of disk a folder is on, as far as SQLite cares. */
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";

/** A network disk's file locks either reach every machine that mounts it, or only the one that takes them. */
export type Disk = "local" | "network" | "network without locks";

const WITH_LOCKS = /^(nfs4?|lustre|gpfs|ceph|cifs|smb3|gfs2|ocfs2|panfs|wekafs|fuse\.(glusterfs|ceph-fuse))$/;
/** BeeGFS shares its locks only where its client is told to, which cannot be seen from here. */
const WITHOUT_LOCKS = /^(beegfs|afs|9p|vboxsf|virtiofs|fuse(\..*)?)$/;
const LOCAL_LOCK_OPTION = /^(nolock|local_lock=(all|posix)|localflock|nobrl)$/;

/** `mounts` is the text of /proc/self/mounts. The deepest mount above the path counts, and of equals the last. */
export function diskInMounts(path: string, mounts: string): Disk {
  const unescaped = (text: string): string =>
    text.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));
  const above = mounts
    .split("\n")
    .map((line) => line.split(" "))
    .filter(([, point]) => point && join(path, "/").startsWith(join(unescaped(point), "/")));
  const [, , type = "", options = ""] = above.sort((a, b) => a[1].length - b[1].length).at(-1) ?? [];
  if (!WITH_LOCKS.test(type)) return WITHOUT_LOCKS.test(type) ? "network without locks" : "local";
  return options.split(",").some((option) => LOCAL_LOCK_OPTION.test(option)) ? "network without locks" : "network";
}

export function diskOf(folder: string): Disk {
  const path = realpathSync.native(folder);
  // The real path of a mapped drive is its share's: \\server\share.
  if (process.platform === "win32") return path.startsWith("\\\\") ? "network" : "local";
  // macOS does not tell Node a disk's type. What is safe on a network is safe on any other disk too.
  if (process.platform === "darwin") return statSync(path).dev === statSync("/Users").dev ? "local" : "network";
  return existsSync("/proc/self/mounts") ? diskInMounts(path, readFileSync("/proc/self/mounts", "utf8")) : "network";
}
