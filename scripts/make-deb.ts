/**
 * Makes a Debian package of the folder that electron-builder has packed. Unlike an AppImage, a package can register
 * the file type and set up Chromium's sandbox. It needs no scripts: dpkg's triggers refresh the desktop's caches.
 */
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { statSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import manifest from "../package.json" with { type: "json" };
import { packagePath } from "../src-main/base/installation.ts";
import { filesIn } from "./build/files.ts";

const { name, productName, version, description, author, desktopName } = manifest;
const ARCHITECTURE = process.arch === "x64" ? "amd64" : process.arch;
const MIME_TYPE = "application/x-hlsmm";
/** Without a space, which Chromium's sandbox helper cannot start a program from. */
const HOME = `opt/${name}`;

/** What Electron links to or loads. Debian 13 and Ubuntu 24.04 have added "t64" to some names. */
const DEPENDS = [
  "libc6 (>= 2.28)",
  "libasound2t64 | libasound2",
  "libgtk-3-0t64 | libgtk-3-0",
  "libgbm1",
  "libnss3",
  "libudev1",
  "xdg-utils",
];

const DESKTOP_ENTRY = `[Desktop Entry]
Type=Application
Name=${productName}
Comment=${description}
Exec=${name} %F
Icon=${name}
Categories=Science;
MimeType=${MIME_TYPE};
StartupWMClass=${name}
`;

/** A model file is a zip, so its name must weigh more than its first bytes. */
const FILE_TYPE = `<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="${MIME_TYPE}">
    <comment>HL-SMM model</comment>
    <icon name="${name}"/>
    <glob pattern="*.hlsmm" weight="80"/>
  </mime-type>
</mime-info>
`;

function control(bytes: number): string {
  return `Package: ${name}
Version: ${version}
Architecture: ${ARCHITECTURE}
Maintainer: ${author}
Installed-Size: ${Math.ceil(bytes / 1024)}
Depends: ${DEPENDS.join(", ")}
Section: science
Priority: optional
Description: ${productName}
 ${description}
`;
}

function layOut(packed: string, root: string): void {
  const add = (path: string, content: string | Uint8Array): void => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  };
  cpSync(packed, join(root, HOME), { recursive: true, verbatimSymlinks: true });
  add(`usr/share/applications/${desktopName}`, DESKTOP_ENTRY);
  add(`usr/share/mime/packages/${name}.xml`, FILE_TYPE);
  add(`usr/share/doc/${name}/copyright`, readFileSync(packagePath("LICENSE")));
  for (const icon of readdirSync(packagePath("resources/icons")).filter((file) => file.endsWith(".png"))) {
    const size = icon.replace(".png", "");
    add(`usr/share/icons/hicolor/${size}/apps/${name}.png`, readFileSync(packagePath("resources/icons", icon)));
  }
  mkdirSync(join(root, "usr/bin"));
  symlinkSync(`/${HOME}/${name}`, join(root, "usr/bin", name));
  add("DEBIAN/control", control(filesIn(root).reduce((bytes, file) => bytes + statSync(join(root, file)).size, 0)));
  execFileSync("chmod", ["-R", "u=rwX,go=rX", root]);
  // Chromium turns to this helper where users may not make namespaces, as on Ubuntu 24.04.
  chmodSync(join(root, HOME, "chrome-sandbox"), 0o4755);
}

/** Writes the package beside `packed`, and returns its path. Every supported dpkg reads xz, but not zstd. */
export function makeDeb(packed: string, compression: "xz" | "none" = "xz"): string {
  const out = join(dirname(packed), `${name}-${version}-linux-${ARCHITECTURE}.deb`);
  const root = mkdtempSync(join(dirname(packed), "deb-"));
  try {
    layOut(packed, root);
    execFileSync("dpkg-deb", ["--root-owner-group", `-Z${compression}`, "--build", root, out]);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
  return out;
}

if (import.meta.main && process.platform === "linux") {
  const folder = process.arch === "x64" ? "linux-unpacked" : `linux-${process.arch}-unpacked`;
  console.log(`Wrote ${makeDeb(packagePath("release", folder))}`);
}
