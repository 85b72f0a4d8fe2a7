/** Well-known formats that are not read, so that a refusal can name them and say how to convert them. */
import { extensionOf, type InputFile } from "./bytes/files.ts";

interface Foreign {
  /** Completes "It is …". */
  what: string;
  endings: string;
  /** Of the first bytes, as Latin-1. */
  signature?: RegExp;
  cure: string;
}

const viaPandas = (reader: string): string => `Save it as CSV: pandas.${reader}(path).to_csv("data.csv").`;
const viaMne = (reader: string): string =>
  `Save it as FIF with MNE-Python: mne.io.${reader}(path).save("data_raw.fif").`;
const viaFiji = "Save its pictures as TIFF, as Fiji does with Bio-Formats.";
const asSlices = (library: string): string =>
  `Save the slices or matrices to classify as NPY, with ${library} and numpy.save.`;

const FOREIGN: Foreign[] = [
  {
    what: "a model, not data",
    endings: "hlsmm",
    cure: "To classify files with it, use `hlsmm predict` or open it under Models.",
  },
  {
    what: "an archive that cannot be opened here",
    endings: "tar tgz 7z rar bz2 xz zst zip",
    signature: /^(7z\xbc\xaf|Rar!|BZh\d1AY|\xfd7zXZ)/,
    cure: "Unpack it first.",
  },
  {
    what: "a pickle, which is never opened because it can run code",
    endings: "pkl pickle joblib pt pth",
    signature: /^\x80[^\0 -\xff][^\0]/,
    cure: "Save it as NPZ.",
  },
  { what: "a Parquet table", endings: "parquet pq", signature: /^PAR1\W/, cure: viaPandas("read_parquet") },
  {
    what: "a Feather or Arrow table",
    endings: "feather arrow",
    signature: /^ARROW1\0/,
    cure: viaPandas("read_feather"),
  },
  { what: "an SPSS table", endings: "sav zsav por", signature: /^\$FL[23]@/, cure: viaPandas("read_spss") },
  { what: "a Stata table", endings: "dta", signature: /^<stata_dta>/, cure: viaPandas("read_stata") },
  { what: "a SAS table", endings: "sas7bdat xpt", cure: viaPandas("read_sas") },
  { what: "an R data file", endings: "rds rdata rda", cure: "Save it as CSV with R's write.csv." },
  {
    what: "a spreadsheet of OpenDocument, Numbers or binary Excel",
    endings: "ods numbers xlsb",
    cure: "Save it as XLSX or CSV.",
  },
  { what: "JSON text", endings: "json jsonl ndjson", cure: viaPandas("read_json") },
  {
    what: "an SQLite database",
    endings: "sqlite sqlite3 db",
    signature: /^SQLite format 3\0/,
    cure: "Export its table as CSV: sqlite3 -header -csv.",
  },
  { what: "an AnnData or Loom file", endings: "h5ad loom", cure: "Save its matrix and its labels as NPZ." },
  {
    what: "a Matrix Market file",
    endings: "mtx",
    signature: /^%%MatrixMarket/,
    cure: "Save it as NPY: scipy.io.mmread(path).toarray().",
  },
  { what: "a NetCDF file", endings: "nc", cure: asSlices("xarray") },
  {
    what: "a flow cytometry file (FCS)",
    endings: "fcs",
    signature: /^FCS[23]\.\d {4}/,
    cure: "Export its events as CSV.",
  },
  { what: "a spectrum in JCAMP-DX or SPC", endings: "jdx dx spc", cure: "Export it as CSV." },
  { what: "a NIfTI, Analyze or FreeSurfer volume", endings: "nii hdr img mgz mgh", cure: asSlices("nibabel") },
  { what: "an NRRD or MetaImage volume", endings: "nrrd mha mhd", signature: /^NRRD000/, cure: asSlices("SimpleITK") },
  { what: "a FITS image", endings: "fits", signature: /^SIMPLE {2}=/, cure: asSlices("astropy") },
  { what: "a microscope's or a slide scanner's own file", endings: "czi nd2 lif oib oir svs ndpi", cure: viaFiji },
  { what: "a video", endings: "mp4 avi mov mkv", cure: "Save its frames as PNG, as ffmpeg does." },
  { what: "a sound file", endings: "wav flac mp3 ogg", cure: "Save its samples or its spectrogram as NPY." },
  { what: "a PDF document", endings: "pdf", signature: /^%PDF-/, cure: "Use the files that it was made from." },
  { what: "an EGI recording", endings: "mff egi", cure: viaMne("read_raw_egi") },
  { what: "a Curry recording", endings: "cdt dap rs3", cure: viaMne("read_raw_curry") },
  { what: "a CTF recording", endings: "meg4 res4", cure: viaMne("read_raw_ctf") },
  { what: "a KIT recording", endings: "sqd con", cure: viaMne("read_raw_kit") },
  { what: "a Persyst recording", endings: "lay", cure: viaMne("read_raw_persyst") },
  { what: "a Neuroelectrics recording", endings: "nedf", cure: viaMne("read_raw_nedf") },
  { what: "a SNIRF recording", endings: "snirf", cure: viaMne("read_raw_snirf") },
  { what: "a Blackrock recording", endings: "ns2 ns3 ns5 ns6 nev", cure: viaMne("read_raw_nsx") },
  {
    what: "a Micromed, Spike2, Plexon or Axon recording",
    endings: "trc smr plx abf",
    cure: "Export it as EDF from the program that made it.",
  },
  {
    what: "a Neurodata Without Borders file",
    endings: "nwb",
    cure: "Save its trials and their labels as NPZ, with pynwb.",
  },
  { what: "a WFDB record", endings: "hea", cure: "Save it as EDF with WFDB's mit2edf." },
];

/** What the file is and how to convert it, following its name: "is a video. Save …". */
export function foreignAdvice(file: InputFile): string | undefined {
  // Looking into every file of a large folder would be slow.
  const head = file.parts.length > 1 ? "" : Buffer.from(file.read(16)).toString("latin1");
  const found =
    FOREIGN.find(({ endings }) => endings.split(" ").includes(extensionOf(file))) ??
    FOREIGN.find(({ signature }) => signature?.test(head));
  return found && `is ${found.what}. ${found.cure}`;
}
