import { list, paragraph, type Section } from "../document.js";
import { type Wording, wordingFor } from "../language.js";

/** Words a study's notices for the terminal: in English, each with the flag that would cure it. */
export function warningsOf<Notice extends { code: string }>(
  notices: Notice[],
  describe: (notice: Notice, wording: Wording) => string,
  hints: Partial<Record<Notice["code"], string>>,
): string[] {
  const english = wordingFor("en");
  return notices.map((notice) => {
    const hint = hints[notice.code as Notice["code"]];
    return `${describe(notice, english)}${hint ? ` ${hint}` : ""}`.replaceAll("\u00a0", " ");
  });
}

/** What the data could not support, and what calls for attention. */
export function remarksSection(remarks: string[], { t }: Wording): Section {
  return {
    title: t("Remarks", "Observaciones"),
    blocks: [remarks.length > 0 ? list(remarks) : paragraph(t("None.", "Ninguna."))],
  };
}
