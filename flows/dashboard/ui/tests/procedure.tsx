import type { BenchInfo, ProcedureProgress } from "../../../../rig/mqtt/contract.js";
import { Badge, Card, type Tone } from "../parts/basics.js";
import { type Phrase, t } from "../texts/language.js";
import { TestBadges, TestReports } from "./test-card.js";

const VERDICTS: Record<ProcedureProgress["phases"][number]["verdict"], [Tone, Phrase]> = {
  pending: ["idle", ["Pending", "Pendiente"]],
  running: ["busy", ["Under way", "En curso"]],
  passed: ["good", ["Passed", "Aprobada"]],
  failed: ["alarm", ["Failed", "No aprobada"]],
  "not-measured": ["warning", ["Not measured", "No medida"]],
  skipped: ["idle", ["Skipped", "Omitida"]],
};

export function Procedure({ bench, procedure }: { bench: BenchInfo; procedure: ProcedureProgress }) {
  return (
    <Card
      title={`${t("Procedure", "Procedimiento")}: ${procedure.name}`}
      aside={<TestBadges bench={bench} progress={procedure} />}
    >
      {procedure.state === "waiting" && <p class="wr-notice wr-warning">{procedure.prompt}</p>}
      <ol class="wr-list wr-live">
        {procedure.phases.map(({ name, verdict }) => {
          const [tone, words] = VERDICTS[verdict];
          return (
            <li key={name} class="wr-spread">
              {name}
              <Badge tone={tone}>{t(...words)}</Badge>
            </li>
          );
        })}
      </ol>
      <TestReports progress={procedure} />
    </Card>
  );
}
