<script lang="ts">
  import type { HeatFigure, Thumbnail } from "../../src-main/api/types.ts";
  import { bitmapOfPicture } from "../charts/canvas.ts";

  const { thumbnail }: { thumbnail: Thumbnail | NonNullable<HeatFigure["picture"]> } = $props();
  /** A long strip, such as four channels by 500 times, is stretched so that it can be seen. */
  const strip = $derived(Math.abs(Math.log(thumbnail.width / thumbnail.height)) > Math.log(3.5));

  function paint(canvas: HTMLCanvasElement): void {
    const { width, height } = thumbnail;
    const context = Object.assign(canvas, { width, height }).getContext("2d");
    if ("rgba" in thumbnail) return context?.drawImage(bitmapOfPicture(thumbnail), 0, 0);
    const image = new ImageData(width, height);
    [...atob(thumbnail.grey)].forEach((letter, pixel) => {
      image.data.fill(letter.charCodeAt(0), 4 * pixel, 4 * pixel + 3);
      image.data[4 * pixel + 3] = 255;
    });
    context?.putImageData(image, 0, 0);
  }
</script>

<canvas class:strip class:smooth={"rgba" in thumbnail} aria-hidden="true" {@attach paint}></canvas>

<style>
  canvas {
    display: block;
    width: 100%;
    aspect-ratio: 1;
    border-radius: var(--radius);
    background: var(--side);
    object-fit: contain;
    image-rendering: pixelated;
  }

  .smooth {
    image-rendering: auto;
  }

  .strip {
    object-fit: fill;
  }
</style>
