/** Draws resources/icons from the window's logo, in the forms that Linux, Windows and macOS ask for. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { Resvg, initWasm } from "@resvg/resvg-wasm";
import { packagePath } from "../src-main/base/installation.ts";

const LINUX_SIZES = [16, 32, 48, 64, 128, 256, 512];
const WINDOWS_SIZES = [16, 24, 32, 48, 64, 256];
/** The ICNS entries that hold a PNG, with their size in pixels. */
const MAC_ENTRIES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic13: 256, ic09: 512, ic14: 512, ic10: 1024 };
/** Apple's icon grid: the shape fills 824 of 1024 pixels. */
const MAC_FILL = 824 / 1024;

const logo = readFileSync(packagePath("src-renderer", "logo.svg"), "utf8");

function png(size: number, fill: number = 1): Buffer {
  const margin = (size * (1 - fill)) / 2;
  const placed = logo.replace(
    "<svg",
    `<svg x="${margin}" y="${margin}" width="${size * fill}" height="${size * fill}"`,
  );
  const page = `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}">${placed}</svg>`;
  return Buffer.from(new Resvg(page).render().asPng());
}

/** A header of 6 bytes, a directory of 16 bytes a picture, then the pictures. Little-endian. */
function ico(): Buffer {
  const pictures = WINDOWS_SIZES.map((size) => png(size));
  const head = Buffer.alloc(6 + 16 * pictures.length);
  head.writeUInt16LE(1, 2);
  head.writeUInt16LE(pictures.length, 4);
  let offset = head.length;
  pictures.forEach((picture, at) => {
    const entry = head.subarray(6 + 16 * at);
    // Width and height, with 0 for 256; no palette; one plane; 32 bits a pixel.
    entry.set([WINDOWS_SIZES[at] % 256, WINDOWS_SIZES[at] % 256, 0, 0, 1, 0, 32, 0]);
    entry.writeUInt32LE(picture.length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += picture.length;
  });
  return Buffer.concat([head, ...pictures]);
}

/** The file and each entry in it: four letters, a big-endian length that counts these 8 bytes, the content. */
function icnsBlock(type: string, ...contents: Buffer[]): Buffer {
  const block = Buffer.concat([Buffer.from(type), Buffer.alloc(4), ...contents]);
  block.writeUInt32BE(block.length, 4);
  return block;
}

function write(name: string, bytes: Buffer): void {
  writeFileSync(packagePath("resources", "icons", name), bytes);
}

await initWasm(readFileSync(new URL(import.meta.resolve("@resvg/resvg-wasm/index_bg.wasm"))));
mkdirSync(packagePath("resources", "icons"), { recursive: true });
for (const size of LINUX_SIZES) write(`${size}x${size}.png`, png(size));
write("icon.ico", ico());
const entries = Object.entries(MAC_ENTRIES).map(([type, size]) => icnsBlock(type, png(size, MAC_FILL)));
write("icon.icns", icnsBlock("icns", ...entries));
