import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { windrig } from "../support/cli.js";
import { demoSiteFile, runningSite } from "../support/running-site.js";
import { scratchFolder } from "../support/scratch.js";

it("still knows that its saved state was lost after a start that failed halfway", async () => {
  const dataFolder = scratchFolder();
  for (const file of ["state-1", "state-2"]) writeFileSync(join(dataFolder, file), "torn");
  const holder = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void holder.close());
  await once(holder, "listening");
  const ports = ["--mqtt-port", "0", "--http-port", String(holder.address().port)];
  expect(await windrig("run", demoSiteFile(""), "--data", dataFolder, ...ports)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Cannot serve HTTP/),
  });
  const site = await runningSite({ file: demoSiteFile(), dataFolder });
  onTestFinished(() => site.stop());
  await expect
    .poll(() => site.latest("b1/state"))
    .toMatchObject({ state: "safe", reason: expect.stringContaining("may have been tripped") });
  // A shutdown stops every bench too, and that is no person's decision.
  await site.stop("SIGINT");
  const again = await runningSite({ file: demoSiteFile(), dataFolder });
  onTestFinished(() => again.stop());
  await expect.poll(() => again.latest("b1/state")?.reason).toContain("may have been tripped");
});
