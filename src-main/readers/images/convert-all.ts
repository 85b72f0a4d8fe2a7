import { sum } from "d3-array";
import type { Failure } from "../../../native-workers/base/errors.ts";
import { type Samples, sizeOf } from "../../../native-workers/base/samples.ts";
import { entryPath } from "../../base/installation.ts";
import { Pool } from "../../base/pool.ts";
import { unlessRefused } from "../../base/refusals.ts";
import { defaultThreads } from "../../base/thread-count.ts";
import { COPY_SIZE, LARGEST_ORIGINAL } from "../../data/originals.ts";
import type { Progress } from "../../data/types.ts";
import type { InputFile } from "../../formats/bytes/files.ts";
import { openPicture } from "../../formats/images/decode.ts";
import type { Target } from "../../formats/images/render.ts";
import { type Batch, convertBatch, type Converted, failureOf } from "./convert.ts";

/** A thread takes about as long to start as this much takes to decode. */
const BYTES_FOR_A_THREAD = 2 << 20;
/** Bounds the memory of all the pictures that are being decoded. */
const PIXELS_AT_ONCE = 100e6;
const MOST_THREADS = 8;
const BATCH = { files: 16, bytes: 1 << 20 };
/** Originals that would take more memory than this are read again when they are asked for. */
const ORIGINALS_BYTES = 300e6;

export interface NamedFile {
  file: InputFile;
  name: string;
}

function threadsFor(images: NamedFile[]): number {
  const useful = Math.floor(sum(images, ({ file }) => file.size) / BYTES_FOR_A_THREAD);
  if (useful < 2) return 1;
  const { file, name } = images.reduce((largest, image) => (image.file.size > largest.file.size ? image : largest));
  const picture = unlessRefused(() => openPicture(file.read(), name));
  const room = picture ? Math.floor(PIXELS_AT_ONCE / sizeOf(picture.shape)) : 2;
  return Math.min(useful, room, images.length, MOST_THREADS, defaultThreads());
}

/** Fills `samples`, a sample for each image, on as many threads as are worth starting. */
export async function convertAll(
  images: NamedFile[],
  target: Target,
  samples: Samples,
  progress: Progress,
): Promise<(Converted | Failure)[]> {
  const threads = threadsFor(images);
  const pool = threads > 1 && new Pool<{ convertBatch: typeof convertBatch }>(entryPath("picture-worker"), threads);
  const keptBytes = sum(images, ({ file }) => (file.size > LARGEST_ORIGINAL ? 3 * sizeOf(COPY_SIZE) : file.size));
  const copies = keptBytes <= ORIGINALS_BYTES;
  const outcomes = new Array<Converted | Failure>(images.length);
  let [next, done] = [0, 0];

  function nextFiles(): Batch["files"] {
    const files: Batch["files"] = [];
    for (let bytes = 0; next < images.length && files.length < BATCH.files && bytes < BATCH.bytes; next++) {
      const { file, name } = images[next];
      bytes += file.size;
      try {
        // A view would take the whole of its buffer to the thread.
        files.push({ name, bytes: new Uint8Array(file.read()), index: next });
      } catch (error) {
        outcomes[next] = failureOf(error);
        done++;
      }
    }
    return files;
  }

  async function lane(): Promise<void> {
    while (next < images.length) {
      const batch = { files: nextFiles(), target, samples, copies };
      const converted = await (pool ? pool.run("convertBatch", batch) : convertBatch(batch));
      batch.files.forEach(({ index, bytes }, at) => {
        outcomes[index] = copies ? { original: bytes, ...converted[at] } : converted[at];
      });
      progress((done += converted.length), images.length);
    }
  }

  try {
    // Twice as many lanes as threads, so that each thread's next batch has been read by the time it is free.
    await Promise.all(Array.from({ length: pool ? 2 * threads : 1 }, lane));
  } finally {
    if (pool) await pool.close();
  }
  return outcomes;
}
