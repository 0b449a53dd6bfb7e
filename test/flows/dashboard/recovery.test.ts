import { execFileSync } from "node:child_process";
import { afterAll, beforeAll, expect, it } from "vitest";
import { endpointFlow } from "../../rig/node-red/hosted.js";
import { describeInBrowser, launchBrowser, newVisitor, untilServed } from "../../support/browser.js";
import { demoSiteFile, runningSite } from "../../support/running-site.js";

describeInBrowser("when Node-RED fails", () => {
  let [site, browser, visitor] = [];

  beforeAll(async () => {
    [site, browser] = await Promise.all([runningSite({ file: demoSiteFile("") }), launchBrowser()]);
    visitor = await newVisitor(browser);
    await untilServed(site);
    await visitor.page.goto(`${site.addresses.dashboard}/bench-b1`);
  });
  afterAll(() => Promise.all([browser?.close(), site?.stop()]));

  /** The open page says so and recovers without a reload, and the running bench logs every second meanwhile. */
  async function expectRecoveryFrom(failure, cause) {
    const { page, untilText } = visitor;
    await untilText(".wr-heading", "Running");
    const loadedAt = await page.evaluate(() => performance.timeOrigin);
    const from = site.latest("b1/telemetry").time;

    await failure();
    await untilText(".wr-loss", "This page cannot reach the site");
    await untilText(".wr-heading", "Running");
    expect(await page.evaluate(() => performance.timeOrigin)).toBe(loadedAt);
    const messages = site.all("event").map(({ message }) => message);
    expect(messages.slice(-2)).toEqual([expect.stringContaining(cause), "Node-RED is back."]);

    const to = site.latest("b1/telemetry").time;
    const { result } = await site.send("b1", "history", { from, to, interval: "1s", channels: ["voltage"] });
    const readings = result.channels.voltage.mean.filter((volts) => volts > 40);
    expect(readings).toHaveLength((Date.parse(to) - Date.parse(from)) / 1000);
    expect(visitor.troubles).toEqual([]);
  }

  it("loses no second to a flow's endless loop, and brings it back", async () => {
    const [tab, ...nodes] = endpointFlow("/hang", "for (;;);");
    await visitor.page.request.post(`${site.addresses.editor}flow`, { data: { label: tab.label, nodes } });
    const hang = () => void fetch(new URL("/hang", site.addresses.editor)).catch(() => {});
    await expectRecoveryFrom(hang, "endless loop");
  });

  it("loses no second to its being killed, and brings it back", async () => {
    const pid = Number(execFileSync("pgrep", ["-P", `${site.child.pid}`, "-f", "windrig-node-red"]));
    await expectRecoveryFrom(() => process.kill(pid, "SIGKILL"), "ended by SIGKILL");
  });
});
