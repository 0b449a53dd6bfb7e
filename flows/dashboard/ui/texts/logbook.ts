import type { Phrase } from "./language.js";

export const ENTRY_KINDS: Record<string, Phrase> = {
  note: ["Note", "Nota"],
  inspection: ["Inspection", "Inspección"],
  observation: ["Observation in operation", "Observación en marcha"],
  repair: ["Repair", "Reparación"],
  "major-failure": ["Major failure", "Falla mayor"],
  exclusion: ["Period left out of the curve", "Período excluido de la curva"],
  reclass: ["Period reclassed", "Período reclasificado"],
  withdrawal: ["Withdrawal of an entry", "Anulación de una entrada"],
};

export const INSPECTION_STAGES: Record<string, Phrase> = {
  periodic: ["Periodic", "Periódica"],
  opening: ["Opening", "Inicial"],
  closing: ["Closing", "Final"],
};

export const OUTCOMES: Record<string, Phrase> = {
  true: ["Passed", "Aprobada"],
  false: ["Failed", "No aprobada"],
};

export const TIME_CLASSES: Record<string, Phrase> = {
  excluded: ["Excluded", "Excluido"],
  operational: ["Operational", "Operativo"],
  not_operational: ["Not operational", "No operativo"],
  unknown: ["Unknown", "Desconocido"],
};
