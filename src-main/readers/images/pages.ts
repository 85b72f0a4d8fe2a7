/** Files with a page for each stain, channel or slice. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { unlessRefused } from "../../base/refusals.ts";
import { openPicture } from "../../formats/images/decode.ts";
import type { Notes } from "../assemble.ts";
import type { Placed } from "../labels/places.ts";
import { spread } from "./size.ts";

const PROBE = { files: 5, bytes: 100 << 20 };

/** 1 where the later pages are smaller, as previews are. */
function pagesOf({ file, name }: Placed): number {
  const bytes = file.read();
  const picture = openPicture(bytes, name);
  const count = picture.countPages();
  return count > 1 && openPicture(bytes, name, count - 1).shape.join() === picture.shape.join() ? count : 1;
}

/** How many pages of each file make a sample: all, where the files agree in their number. */
export function choosePages(images: Placed[], { options, guesses, reading }: Notes): number {
  // A damaged file is reported later.
  const counts = new Set(spread(images, PROBE).flatMap((image) => unlessRefused(() => pagesOf(image)) ?? []));
  const [own] = counts.size === 1 ? counts : [1];
  if (options.pages !== undefined && options.pages > 1 && options.colour === "planes")
    throw new UserError(
      "Pages and colours cannot both stand side by side. Leave out --colour, or give --pages 1.",
      "bad-input",
      "pages",
    );
  const pages = options.pages ?? (options.colour === "planes" ? 1 : own);
  if (own === 1) return pages;
  if (options.pages === undefined && pages > 1)
    guesses.push(`Each file's ${own} pages stand side by side. --pages 1 takes only the first.`);
  options.pages = pages;
  const first = { words: "a file's first page", options: { pages: 1 } };
  const all = { words: `a file's ${own} pages side by side`, options: { pages: own } };
  const [chosen, other] = pages === 1 ? [first, all] : [all, first];
  reading.sample = { words: chosen.words, alternatives: [other, ...(reading.sample?.alternatives ?? [])] };
  return pages;
}
