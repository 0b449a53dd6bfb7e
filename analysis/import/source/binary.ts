import { NotDataError } from "./source.js";

const BY_EXTENSION: [RegExp, string][] = [
  [/\.rld$/i, "a binary NRG logger file (RLD). Export it as text with SymphoniePRO Desktop or NRG Cloud"],
  [/\.rwd$/i, "a binary NRG logger file (RWD). Export it as text with Symphonie Data Retriever"],
  [/\.zph$/i, "a binary ZX lidar file. Export it as CSV with the maker's software"],
  [/\.windog$/i, "a binary Windographer workbook. Export its data as text"],
];

/** By the first bytes, read as Latin-1. */
const BY_SIGNATURE: [RegExp, string][] = [
  [/^"TOB[123]"/, "a binary Campbell logger file (TOB). Export it as TOA5 with CardConvert"],
  [/^\xd0\xcf.\xe0/, "an old or encrypted Excel workbook. Save it as .xlsx or CSV, with no password"],
  [/^(CDF\p{Cc}|\x89HDF)/u, "a binary NetCDF or HDF file. Export it as CSV"],
  [/^TDSm/, "a binary LabVIEW logger file (TDMS). Export it as CSV"],
  [/^PAR1\p{Cc}/u, "a binary Parquet file. Export it as CSV"],
  [/^%PDF-/, "a PDF document. Save its table as CSV"],
  [/^(7z\xbc\xaf|\xfd7zXZ|BZh\d1AY|Rar!|\(\xb5\/\xfd)/, "an archive. Unpack it first"],
];

const SAMPLE_BYTES = 4096;
const GREATEST_CONTROL_SHARE = 0.02;

/** `raw` is the start of a file, and `text` the same after decoding. */
export function refuseBinary(name: string, raw: Buffer, text: Buffer): void {
  const signature = raw.toString("latin1", 0, 16);
  const known = BY_SIGNATURE.find(([pattern]) => pattern.test(signature))?.[1];
  if (!known && !looksBinary(text)) return;
  const what =
    known ??
    BY_EXTENSION.find(([pattern]) => pattern.test(name))?.[1] ??
    "a binary file. If a logger wrote it, export it as CSV with the logger's software";
  throw new NotDataError(`${name} is ${what}.`);
}

function looksBinary(text: Buffer): boolean {
  // A power failure leaves runs of zeros in a text file.
  const sample = text.toString("latin1", 0, SAMPLE_BYTES).replace(/(?<=[ -~\r\n])\0{16,}/g, "");
  const controls = [...sample].filter((letter) => letter < " " && !"\t\n\r\f\x1a".includes(letter));
  return controls.length > Math.max(1, sample.length * GREATEST_CONTROL_SHARE);
}
