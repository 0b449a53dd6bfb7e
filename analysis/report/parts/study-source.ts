import type { Report } from "../document.js";

/** What a study's report says of where its figures came from. */
export type StudySource = Pick<Report, "plan" | "provenance" | "logbook">;
