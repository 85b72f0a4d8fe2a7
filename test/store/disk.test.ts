import { readdirSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diskInMounts } from "../../src-main/store/disk.ts";
import { claimForHost } from "../../src-main/store/host-claim.ts";
import { Workspace } from "../../src-main/store/workspace.ts";
import { hlsmm, peek, writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const MOUNTS = `server:/home /home nfs4 rw,vers=4.2,local_lock=none 0 0
/dev/sda1 / xfs rw 0 0
/dev/sdb1 /home/local ext4 rw 0 0
systemd-1 /scratch autofs rw 0 0
10.0.0.1@o2ib:/lfs /scratch lustre rw,flock 0 0
10.0.0.1@o2ib:/old /old lustre rw,localflock 0 0
nas:/lab /mnt/lab\\040share nfs rw,nolock,local_lock=all 0 0
me@far: /mnt/far fuse.sshfs rw 0 0
/dev/sdc1 /mnt/usb fuseblk rw 0 0
`;

test.each([
  ["/home/me/workspace", "network"],
  ["/home", "network"],
  ["/homework", "local"],
  ["/home/local/me", "local"],
  ["/scratch/me", "network"],
  ["/old/me", "network without locks"],
  ["/mnt/lab share/me", "network without locks"],
  ["/mnt/far/me", "network without locks"],
  ["/mnt/usb/me", "local"],
])("%s is on a disk that is %s", (path, disk) => {
  expect(diskInMounts(path, MOUNTS)).toBe(disk);
});

test("on a network disk a workspace gives up its write-ahead log for good, and still serves several processes", async () => {
  const folder = scratch();
  const table = writeTable(join(scratch(), "table.csv"));
  await hlsmm(folder, "import", table);
  expect(peek(folder, "PRAGMA journal_mode")).toBe("wal");
  new Workspace(folder, "network").close();
  const study = ["study", "table", "--methods", "linear-svm", "--cost", "1", "--threads", "1"];
  const runs = await Promise.all([hlsmm(folder, ...study), hlsmm(folder, ...study)]);
  expect(runs.map(({ status }) => status)).toEqual(["done", "done"]);
  expect([peek(folder, "PRAGMA journal_mode"), peek(folder, "PRAGMA integrity_check")]).toEqual(["delete", "ok"]);
});

test("without locks, one machine at a time has a workspace, however many of its processes do", () => {
  const folder = scratch();
  const open = () => new Workspace(folder, "network without locks");
  const leave = claimForHost(folder, "login2");
  expect(open).toThrow("is open on login2");
  leave();
  writeFileSync(join(folder, "hosts", `${hostname()}@${2 ** 30}@killed`), "");
  const workspaces = [open(), open()];
  expect(() => claimForHost(folder, "login2")).toThrow(`is open on ${hostname()}`);
  for (const workspace of workspaces) workspace.close();
  expect(readdirSync(join(folder, "hosts"))).toEqual([]);
});
