import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { FORMS } from "../../flows/nodes/editor/forms.js";
import { findProgram, itWithPeers } from "../support/peers.js";
import { demoSiteFile, runningSite } from "../support/running-site.js";
import { adminApi, EXAMPLES, example } from "./example-flows.js";

const executablePath = findProgram("chromium");
let site: Awaited<ReturnType<typeof runningSite>>;

beforeAll(async () => {
  site = await runningSite({ file: demoSiteFile("") });
});
afterAll(() => site?.stop());

async function openEditor() {
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1500, height: 900 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(site.addresses.editor);
  await page.waitForSelector(".red-ui-tab.active");
  return { page, errors };
}

async function importExample(page, name: string) {
  await page.evaluate(() => RED.actions.invoke("core:show-examples-import-dialog"));
  const tree = page.locator("#red-ui-clipboard-dialog-import-tab-examples");
  await tree.getByText("windrig", { exact: true }).click();
  await tree.getByText(name).click();
  await page.click("#red-ui-clipboard-dialog-ok");
  // Node-RED asks this from the second example on, as they share their site.
  if (name !== EXAMPLES[0]) await page.getByRole("button", { name: "Import copy" }).click();
  await page.locator(".red-ui-tab", { hasText: name }).click();
}

/** Runs in the page. */
function faultsOnCanvas() {
  const nodes = RED.nodes.filterNodes({ z: RED.workspaces.active() });
  const overlap = (a, b) =>
    Math.abs(a.x - b.x) < (a.w + b.w) / 2 + 10 && Math.abs(a.y - b.y) < (a.h + b.h) / 2;
  const faults = nodes.flatMap((node) => [
    ...(node.valid && node.type !== "unknown" ? [] : [`${node.name} is misconfigured`]),
    ...(node.x - node.w / 2 >= 20 && node.x + node.w / 2 <= 1000 ? [] : [`${node.name} is out of view`]),
    ...nodes
      .filter((other) => other !== node && overlap(node, other))
      .map(({ name }) => `${node.name} on ${name}`),
  ]);
  return { count: nodes.length, faults };
}

itWithPeers(
  { chromium: executablePath },
  "imports the examples tidy, and edits nodes from the live site",
  async () => {
    const nodeRed = await adminApi(site.addresses.editor);
    const { page, errors } = await openEditor();
    for (const name of EXAMPLES) {
      await importExample(page, name);
      const count = example(name).filter(({ z }) => z).length;
      await expect
        .poll(() => page.evaluate(faultsOnCanvas), { timeout: 5000 })
        .toEqual({ count, faults: [] });
    }

    // Nothing has been deployed so far.
    const edit = (name) =>
      page.evaluate(
        (name) => RED.editor.edit(RED.nodes.filterNodes({}).find((node) => node.name === name)),
        name,
      );
    const options = (key) => page.locator(`#node-input-${key} option`).allTextContents();
    await edit("Battery temperature");
    await expect
      .poll(() => options("bench"))
      .toEqual(expect.arrayContaining(["b2 · Bench 2", "m1 · North mast"]));
    expect(await options("channel")).toEqual(["From msg.channel", "battery_temperature (°C)"]);
    await page.selectOption("#node-input-bench", "b1");
    expect(await options("channel")).toEqual(["From msg.channel", "battery_temperature (not found)"]);
    await page.click("#node-dialog-cancel");
    await page.waitForSelector(".red-ui-tray", { state: "detached" });

    await edit("The last 24 hours");
    await page.getByLabel("rotor_speed (rpm)").check();
    await page.getByLabel("voltage (V)").uncheck();
    await page.fill("#node-input-hours", "a day");
    await expect.poll(() => page.locator("#node-input-hours.input-error").count()).toBe(1);
    await page.fill("#node-input-hours", "12");
    await page.click("#node-dialog-ok");
    await page.waitForSelector(".red-ui-tray", { state: "detached" });
    await page.click("#red-ui-header-button-deploy");

    const deployed = async (type) => (await nodeRed.read("flows")).filter((node) => node.type === type);
    await expect.poll(() => deployed("windrig-history")).toMatchObject([{ hours: "12", interval: "10min" }]);
    const [{ channels }] = await deployed("windrig-history");
    expect(channels.split(",").sort()).toEqual(["power", "rotor_speed", "wind_speed"]);
    expect((await deployed("windrig-site")).map(({ name }) => name).sort()).toEqual([
      "Other site",
      "This site",
    ]);
    for (const type of Object.keys(FORMS)) {
      expect(await page.evaluate((type) => RED.nodes.getNodeHelp(type), type)).toMatch(/Example/);
    }
    expect(errors).toEqual([]);
  },
);
