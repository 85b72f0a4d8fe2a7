import { UserError } from "../../../native-workers/base/errors.ts";
import { counted, listed } from "../../base/words.ts";
import { classFilter } from "../../data/labels.ts";
import type { Target } from "../../formats/images/render.ts";
import type { Notes } from "../assemble.ts";
import { heldOutPart } from "../parts.ts";
import type { Entry } from "./catalogue.ts";
import { checkTarget } from "./load.ts";
import { choosePages } from "./pages.ts";
import { defaultSize } from "./size.ts";

export interface Chosen extends Entry {
  label: string;
  isTest: boolean;
}

/** The dataset that the images will make, if all of them can be read. Training images come first. */
export interface Plan {
  /** What the user named, for messages. */
  subject: string;
  images: Chosen[];
  target: Target;
}

function leaveOut(entries: Entry[], test: (entry: Entry) => boolean, why: string, notes: Notes): Entry[] {
  const names = entries.filter(test).map(({ name }) => name);
  if (names.length > 0) notes.warnings.push(`Left out ${counted(names.length, "image")} ${why}: ${listed(names, 5)}.`);
  return entries.filter((entry) => !test(entry));
}

/** Those of the classes that the `classes` option keeps. */
export function ofClasses(entries: Entry[], classes: string[] | undefined, subject: string): Entry[] {
  const labels = entries.map(({ label }) => label);
  const isWanted = classFilter(labels, classes, subject);
  return entries.filter(({ label }) => isWanted(label ?? ""));
}

function divide(entries: Entry[], notes: Notes): Chosen[] {
  const parts = entries.map(({ part }) => part);
  const held = heldOutPart(parts);
  const isHeld = ({ part }: Entry): boolean => held !== null && part === held;
  const images = entries.map((entry) => ({ ...entry, label: entry.label ?? "", isTest: isHeld(entry) }));
  const [training, test] = [false, true].map((isTest) => images.filter((image) => image.isTest === isTest));
  if (held) notes.guesses.push(`The test part is the ${counted(test.length, `${held} image`)}.`);
  if (held === "test" && parts.includes("validation")) {
    notes.guesses.push("The validation images join the training part, since tuning makes its own folds.");
  }
  return [...training, ...test];
}

export function planDataset(entries: Entry[], notes: Notes): Plan {
  const { options } = notes;
  const subject = listed([...new Set(entries.map(({ file }) => file.parts[0]))], 3);
  if (entries.every(({ label }) => label === null)) {
    const cure =
      "Put each of two or more classes in a folder of its own, add a table of file names and labels, or say with --label where the class is.";
    // What was skipped may be the table that was meant.
    const cause = `${subject}: the images are all in one folder with no labels, so they make only one class.`;
    throw new UserError([cause, ...notes.warnings.slice(0, 2), cure].join(" "), "bad-input", "label");
  }
  const isBeside = ({ partFolder, part }: Entry): boolean => partFolder !== null && part === null;
  const inParts = leaveOut(entries, isBeside, "beside the train and test folders", notes);
  const labelled = leaveOut(inParts, ({ label }) => label === null, "with no label", notes);
  if (labelled.length === 0)
    throw new UserError(`${subject}: the train and test folders hold no class folders. Add one for each class.`);
  const images = divide(ofClasses(labelled, options.classes, subject), notes);

  options.colour ??= "grey";
  const pages = choosePages(images, notes);
  const planes = options.colour === "planes" ? 3 : pages;
  if (!options.size) {
    const training = images.filter(({ isTest }) => !isTest);
    options.size = defaultSize(training, images.length * planes, notes.guesses);
  }
  const target = { size: options.size, planes, ...(pages > 1 && { pages: true }) };
  checkTarget(images.length, target);
  return { subject, images, target };
}
