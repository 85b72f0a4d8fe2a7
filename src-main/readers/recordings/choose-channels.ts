/** Which channels make the rows of a trial. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { listed, namesIn, quoted } from "../../base/words.ts";
import { commonest } from "../../data/labels.ts";
import { channelFinder, MICROVOLTS, requireChannels } from "../../formats/recordings/channels.ts";
import type { Channel, Notes, Outline } from "../../formats/recordings/types.ts";
import { channelsNamed } from "./steps.ts";

/** EEG; failing that MEG of one kind of sensor; failing that whatever is no trigger. */
export function defaultChannels({ channels }: Outline): Channel[] {
  const good = channels.filter(({ bad, type }) => !bad && type !== "trigger");
  const [eeg, meg] = ["EEG", "MEG"].map((wanted) => good.filter(({ type }) => type === wanted));
  if (eeg.length > 0) return eeg;
  if (meg.length === 0) return good;
  const unit = commonest(meg.map((channel) => channel.unit));
  return meg.filter((channel) => channel.unit === unit);
}

function noteLeftOut(outlines: Outline[], usable: Channel[][], notes: Notes): void {
  const kept = new Set(usable.flat());
  const others = outlines.flatMap(({ channels }) => channels.filter((channel) => !kept.has(channel) && !channel.bad));
  const type = usable[0].every((channel) => channel.type === "MEG") ? "MEG" : "EEG";
  if (usable[0].some((channel) => channel.type !== "EEG")) {
    notes.guesses.push(`No channel looks like EEG, so these are used: ${listed(namesIn(usable[0]))}.`);
  }
  if (others.length > 0) notes.guesses.push(`Left out as not ${type}: ${listed([...new Set(namesIn(others))], 12)}.`);
  for (const { name, channels } of outlines) {
    const bad = namesIn(channels.filter((channel) => channel.bad));
    if (bad.length > 0) notes.warnings.push(`${name} marks ${listed(bad)} as bad, so left out of every file.`);
  }
}

/** The default channels that every file has, as the first file names them. */
function commonChannels(outlines: Outline[], notes: Notes): string[] {
  const usable = outlines.map(defaultChannels);
  let common = namesIn(usable[0]);
  outlines.forEach(({ name, channels }, file) => {
    const find = channelFinder(usable[file]);
    common = common.filter((channel) => find(channel) >= 0);
    if (common.length > 0) return;
    const cause = file === 0 ? "has no channel to use" : "shares no channel with the files before it";
    const message = `${name} ${cause}. Leave it out, or choose with --channels. It has: ${namesIn(channels).join(", ")}.`;
    throw new UserError(message, "bad-input", "channels");
  });
  noteLeftOut(outlines, usable, notes);
  const usual = commonest(usable.map((channels) => JSON.stringify(namesIn(channels).sort())));
  const unusual = outlines.filter((_, file) => JSON.stringify(namesIn(usable[file]).sort()) !== usual);
  const find = channelFinder(usable[0].filter(({ name }) => common.includes(name)));
  const lost = new Set(namesIn(usable.flat()).filter((name) => find(name) < 0));
  if (lost.size > 0) {
    const files = listed(namesIn(unusual));
    notes.warnings.push(
      `Other channels than in the rest: ${files}. Only those in every file are used, without ${listed([...lost])}.`,
    );
  }
  return common;
}

export function chooseChannels(outlines: Outline[], wanted: string[] | undefined, notes: Notes): string[] {
  if (!wanted) return commonChannels(outlines, notes);
  const [found] = outlines.map((outline) => requireChannels(outline, wanted, "Choose others."));
  return [...new Set(found)].map((index) => outlines[0].channels[index].name);
}

/** The unit of the trials, with a warning for each that had to be assumed. */
export function chooseUnit(outlines: Outline[], wanted: string[], warnings: string[]): string {
  const chosen = outlines.flatMap((outline) => channelsNamed(outline, wanted));
  const units = new Set(chosen.map(({ unit }) => unit));
  if (units.size === 1 && chosen.every(({ type }) => type === "MEG")) return chosen[0].unit;
  for (const unit of [...units].filter((each) => each !== MICROVOLTS)) {
    const names = listed([...new Set(namesIn(chosen.filter((channel) => channel.unit === unit)))]);
    warnings.push(
      `${names}: ${unit ? `${quoted(unit)} is no known voltage` : "no unit is given"}, so the values are taken as µV.`,
    );
  }
  return MICROVOLTS;
}
