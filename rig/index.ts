export { type AnalysisMethod, type ResultOf, runAnalysis } from "./jobs/analyses.js";
export { openDataset } from "./jobs/open-dataset.js";
export { type ReportMethod, type ReportOrder, type WrittenReport, writeReport } from "./jobs/report.js";
export type { AnalysisRequest, Progress } from "./jobs/request.js";
