import { loadCanvasKit } from "./canvaskit.ts";
import { damaged } from "./raster.ts";

/**
 * Decodes with Skia, to red, green, blue and alpha. Skia makes up whatever a file lacks, and says nothing,
 * so the caller checks that the file is whole.
 */
export async function skiaPixels(bytes: Uint8Array, width: number, height: number): Promise<Uint8Array> {
  const kit = await loadCanvasKit();
  const image = kit.MakeImageFromEncoded(bytes);
  try {
    if (image?.width() !== width || image.height() !== height) throw damaged("its header is impossible");
    const values = image.readPixels(0, 0, {
      width,
      height,
      colorType: kit.ColorType.RGBA_8888,
      alphaType: kit.AlphaType.Unpremul,
      colorSpace: kit.ColorSpace.SRGB,
    });
    if (!values) throw damaged("its pixels do not decode");
    return values as Uint8Array;
  } finally {
    image?.delete();
  }
}
