/** The BIDS tables beside or above a recording: channels.tsv and electrodes.tsv. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { extensionOf, type InputFile, nameOf, stemOf } from "../../formats/bytes/files.ts";
import { LEGACY_ENCODING, legacyNotice } from "../../formats/bytes/text.ts";
import { channelFinder, MICROVOLTS, typeNamed, unitNamed } from "../../formats/recordings/channels.ts";
import { findCompanion } from "../../formats/recordings/companions.ts";
import type { Channel, Opening, RecordingFile } from "../../formats/recordings/types.ts";
import { openGrid } from "../../formats/tables/open.ts";
import { cellsOf, keepRow, type Row } from "../../formats/tables/rows.ts";

/** The coordinate systems whose x points to the nose and y to the left. */
const NOSE_FIRST = /"EEGCoordinateSystem"\s*:\s*"(CTF|EEGLAB|4DBti|KitYokogawa|ALS)/;

/** A table applies where its name has no entity (sub-01, task-rest) that the recording's lacks, other than a space. */
export function findTable(source: RecordingFile, suffix: string): InputFile | undefined {
  const stem = stemOf(source.file);
  const entities = new Set(stem.split("_"));
  const applies = (name: string): boolean =>
    `_${name}`.endsWith(`_${suffix}.tsv`) &&
    name
      .split("_")
      .slice(0, -1)
      .every((entity) => entities.has(entity) || entity.startsWith("space-"));
  const own = `${stem.replace(/_(i?eeg|meg)$/, "")}_${suffix}.tsv`;
  const [nearest = own] = [...source.neighbours.keys()].filter(applies).sort((a, b) => b.length - a.length);
  return (
    findCompanion(source, own) ??
    findCompanion(source, nearest) ??
    source.inherited.find((file) => applies(nameOf(file)))
  );
}

/** "Trial Type" is trial_type. */
export function nameKey(name: string): string {
  return name.toLowerCase().replace(/[ -]/g, "_");
}

/** All rows of a small table. The options for text are the recording's own, but for the encoding. */
export async function readRows(file: InputFile, { options: { encoding }, guesses }: Opening): Promise<Row[]> {
  const grid = await openGrid(file, nameOf(file), {
    encoding,
    decimal: extensionOf(file) === "tsv" ? "point" : undefined,
  });
  if (!encoding && grid.options.encoding === LEGACY_ENCODING) guesses.push(legacyNotice(nameOf(file)));
  return Array.from(grid.rows(), keepRow);
}

type ChannelRow = { channel: Channel; text(title: string): string; number(title: string): number };

/** The rows that name one of these channels. The header is the first row that has the title "name". */
async function readChannelRows(file: InputFile, source: Opening, channels: Channel[]): Promise<ChannelRow[]> {
  const rows = await readRows(file, source);
  const titlesIn = (row: Row): string[] => cellsOf(row).map(nameKey);
  const header = rows.findIndex((row) => titlesIn(row).includes("name"));
  if (header < 0)
    throw new UserError(`${nameOf(file)} has no column "name", which BIDS requires. Add it, or remove the file.`);
  const [titles, find] = [titlesIn(rows[header]), channelFinder(channels)];
  return rows.slice(header + 1).flatMap((row) => {
    // A kept row is blank at −1, the place of a column that is absent.
    const text = (title: string): string => row.text(titles.indexOf(title));
    const channel = channels[find(text("name"))];
    return channel ? { channel, text, number: (title) => row.number(titles.indexOf(title)) } : [];
  });
}

/** Takes types and bad channels from a channels.tsv, and units where the recording itself gives none. */
export async function applyChannelsTable(source: Opening, channels: Channel[]): Promise<void> {
  const file = findTable(source, "channels");
  if (!file) return;
  for (const { channel, text } of await readChannelRows(file, source, channels)) {
    channel.type = typeNamed(text("type")) ?? channel.type;
    channel.bad ||= /^bad$/i.test(text("status"));
    const unit = unitNamed(text("units"));
    if (channel.unit === "" && unit.unit === MICROVOLTS) Object.assign(channel, unit);
  }
  source.guesses.push("Channel types and bad channels come from channels.tsv.");
}

/** Takes the electrodes' places from an electrodes.tsv. */
export async function applyElectrodesTable(source: Opening, channels: Channel[]): Promise<void> {
  const file = findTable(source, "electrodes");
  if (!file) return;
  const rows = await readChannelRows(file, source, channels);
  const system = findCompanion(source, nameOf(file).replace(/electrodes\.tsv$/, "coordsystem.json"));
  const isNoseFirst = system && NOSE_FIRST.test(Buffer.from(system.read(1 << 16)).toString());
  for (const { channel, number } of rows) {
    const [x, y, z] = ["x", "y", "z"].map(number);
    if (Number.isFinite(x + y + z)) channel.location = isNoseFirst ? [-y, x, z] : [x, y, z];
  }
}
