import type { MallocObj } from "canvaskit-wasm";
import { loadCanvasKit } from "./canvaskit.ts";
import { damaged, type Levels } from "./raster.ts";

/** Fresh memory costs half as much as decoding does. */
let spare: Uint8Array | undefined;

/** Says that a picture's values will not be read again, so that the next picture may take their memory. */
export function recycle(values: Levels): void {
  if (values instanceof Uint8Array) spare = values;
}

function copyOf(pixels: Uint8Array): Uint8Array {
  const copy = spare?.length === pixels.length ? spare : new Uint8Array(pixels.length);
  spare = undefined;
  copy.set(pixels);
  return copy;
}

/**
 * Decodes with Skia, to red, green, blue and alpha. Skia makes up whatever a file lacks, and says nothing,
 * so the caller checks that the file is whole.
 */
export async function skiaPixels(bytes: Uint8Array, width: number, height: number): Promise<Uint8Array> {
  const kit = await loadCanvasKit();
  const image = kit.MakeImageFromEncoded(bytes);
  let room: MallocObj | undefined;
  try {
    if (image?.width() !== width || image.height() !== height) throw damaged("its header is impossible");
    room = kit.Malloc(Uint8Array, 4 * width * height);
    const values = image.readPixels(
      0,
      0,
      {
        width,
        height,
        colorType: kit.ColorType.RGBA_8888,
        alphaType: kit.AlphaType.Unpremul,
        colorSpace: kit.ColorSpace.SRGB,
      },
      room,
    );
    if (!values) throw damaged("its pixels do not decode");
    return copyOf(values as Uint8Array);
  } finally {
    image?.delete();
    if (room) kit.Free(room);
  }
}
