import { concerns } from "../live/concerns.js";
import { site } from "../live/store.js";
import { ConcernList } from "../parts/concern-list.js";
import { component } from "../vue.js";
import { BenchCard } from "./bench-card.js";
import { MastCard } from "./mast-card.js";
import { Verdict } from "./verdict.js";

export const OverviewPage = component(() => () => (
  <div class="wr wr-page">
    <Verdict />
    <ConcernList concerns={concerns.value} brief />
    <div class="wr-benches">
      {site.info.benches.map((bench) => (
        <BenchCard key={bench.id} bench={bench} />
      ))}
    </div>
    <div class="wr-columns">
      {site.info.masts.map((mast) => (
        <MastCard key={mast.id} mast={mast} />
      ))}
    </div>
  </div>
));
