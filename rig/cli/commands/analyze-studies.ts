import { type Command, Option } from "commander";
import { LANGUAGES } from "../../../analysis/report/language.js";
import { addPlanFlags } from "../plan-flags.js";
import { addAnemometerFlags, addResourceFlags, addScoreFlags, addSeriesFlags } from "../study-flags.js";

export function addStudies(analyze: Command): void {
  addPlanFlags(addAnemometerFlags(addSeriesFlags(analyze.command("anemometer"))))
    .description("a cup anemometer against a reference, by temperature, direction and density")
    .argument("<source...>", "a data folder, or logger files")
    .option("--filled <file.csv>", "write the cup's speeds, with the gaps filled and marked")
    .action(async (sources, flags) =>
      (await import("../results/anemometer.js")).runAnemometer(sources, flags),
    );
  addPlanFlags(addResourceFlags(addSeriesFlags(analyze.command("resource"))))
    .description("the wind of a site, and the energy and cost of turbines in it")
    .argument("<source...>", "a data folder, or logger files")
    .action(async (sources, flags) => (await import("../results/resource.js")).runResource(sources, flags));
  addPlanFlags(addScoreFlags(analyze.command("score")))
    .description("the efficiency, safety and communication scores of turbines, and their labels")
    .argument("<curve...>", "tables of wind speed and power, or data folders")
    .option("--labels <folder>", "write each turbine's two labels there, as SVG and PDF")
    .addOption(new Option("--lang <language>", "of the labels").choices(LANGUAGES).default("en"))
    .action(async (curves, flags) => (await import("../results/score.js")).runScore(curves, flags));
}
