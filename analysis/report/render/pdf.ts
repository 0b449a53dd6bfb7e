import { NodeCompiler } from "@myriaddreamin/typst-ts-node-compiler";
import { FONT_FACES, trueTypeFont } from "./fonts.js";

/** Runs a typst template, which reads `data` with `json(bytes(sys.inputs.data))`. No text becomes source. */
export function compilePdf(template: string, data: unknown): Buffer {
  const compiler = NodeCompiler.create({ fontArgs: [{ fontBlobs: FONT_FACES.map(trueTypeFont) }] });
  const compiled = compiler.compile({ mainFileContent: template, inputs: { data: JSON.stringify(data) } });
  try {
    if (compiled.result) return compiler.pdf(compiled.result);
    const faults: { message: string }[] = compiled.takeError()?.shortDiagnostics ?? [];
    throw new Error(`The PDF could not be typeset: ${faults.map(({ message }) => message).join("; ")}`);
  } finally {
    // Typst's cache belongs to the process, which may run for months.
    compiler.evictCache(0);
  }
}
