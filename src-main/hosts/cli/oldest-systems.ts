import { release } from "node:os";

/** What Node 24 asks for. `version` is glibc's on Linux, and the kernel's elsewhere. */
const OLDEST: Partial<Record<NodeJS.Platform, { version: number[]; name: string }>> = {
  linux: { version: [2, 28], name: "a Linux with glibc 2.28, such as RHEL 8, Debian 10 or Ubuntu 20.04" },
  darwin: { version: [22, 6], name: "macOS 13.5" },
  win32: { version: [10, 0], name: "Windows 10" },
};

function systemVersion(): string | undefined {
  if (process.platform !== "linux") return release();
  // The report would otherwise look up the name of every open socket's peer.
  Object.assign(process.report, { excludeNetwork: true });
  return (process.report.getReport() as { header: { glibcVersionRuntime?: string } }).header.glibcVersionRuntime;
}

/** Says so if the packaged Node cannot start here, where the system's own message would be of no help. */
export function outdatedSystem(
  platform: NodeJS.Platform = process.platform,
  version: string | undefined = systemVersion(),
): string | undefined {
  const oldest = OLDEST[platform];
  if (!oldest || !version) return undefined;
  const [major, minor] = version.split(".").map(Number);
  if ((major - oldest.version[0] || minor - oldest.version[1]) >= 0) return undefined;
  return `This system is too old for hlsmm. The oldest that works is ${oldest.name}. Use a newer machine, or a container.`;
}
