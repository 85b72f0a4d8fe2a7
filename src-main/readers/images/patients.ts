import { UserError } from "../../../native-workers/base/errors.ts";
import { openPicture } from "../../formats/images/decode.ts";
import type { Placed } from "../labels/places.ts";
import { type Field, RANK } from "../labels/types.ts";

function patientOf({ file, name }: Placed): string | null {
  try {
    return openPicture(file.read(), name).patient || null;
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

/** The patients that DICOM files name. Only where the first names one are the others opened. */
export function patientFields(images: Placed[]): Field[] {
  if (patientOf(images[0]) === null) return [];
  const values = images.map(patientOf);
  return [
    {
      keys: ["patient", "subject"],
      words: "the patient that its file names",
      values,
      asGroup: RANK.stated,
      isPerson: true,
    },
  ];
}
