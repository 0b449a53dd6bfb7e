import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { describeInBrowser, launchBrowser, newVisitor, untilServed } from "../../support/browser.js";
import { windrig } from "../../support/cli.js";
import { makeLogins } from "../../support/network.js";
import { demoSiteFile, runningSite } from "../../support/running-site.js";
import { scratchFolder } from "../../support/scratch.js";
import { commandFromPage, expectOtherOriginsRefused } from "./page-scripts.js";

/** A technician's own page, with a button that counts its presses. */
const USERS_PAGE = {
  label: "Workshop",
  configs: [
    {
      id: "page",
      type: "ui-page",
      name: "Workshop",
      ui: "windrig-ui-base",
      theme: "windrig-ui-theme",
      path: "/workshop",
      layout: "grid",
      order: 1,
    },
    { id: "group", type: "ui-group", name: "Tools", page: "page", width: 6, showTitle: true },
  ],
  nodes: [
    {
      id: "horn",
      type: "ui-button",
      group: "group",
      label: "Horn",
      icon: "",
      className: "",
      payload: "",
      payloadType: "str",
      wires: [["count"]],
    },
    {
      id: "count",
      type: "function",
      outputs: 1,
      func: "context.n = (context.n ?? 0) + 1; return { payload: 'Pressed ' + context.n };",
      wires: [["shown"]],
    },
    {
      id: "shown",
      type: "ui-text",
      group: "group",
      label: "",
      layout: "row-left",
      value: "payload",
      valueType: "msg",
      wires: [],
    },
  ].map((node) => ({ x: 100, y: 100, ...node })),
};

describeInBrowser("the dashboard of a site with credentials", () => {
  const folder = scratchFolder();
  let [site, browser, logins, viewer, technician] = [];

  async function loggedIn({ username, password }) {
    const visitor = await newVisitor(browser);
    await visitor.page.goto(`${site.addresses.dashboard}/bench-b2`);
    await visitor.page.getByLabel("User").fill(username);
    await visitor.page.getByLabel("Password").fill(password);
    await visitor.button("Log in").click();
    await visitor.untilText(".wr-heading", /Bench 2\s+Safe/);
    return visitor;
  }

  beforeAll(async () => {
    logins = await makeLogins(folder);
    const file = demoSiteFile("access: { credentials: credentials.yaml }", folder);
    [site, browser] = await Promise.all([runningSite({ file, login: logins.operator }), launchBrowser()]);
    await untilServed(site);
    [viewer, technician] = await Promise.all([loggedIn(logins.viewer), loggedIn(logins.technician)]);
  });
  afterAll(() => Promise.all([browser?.close(), site?.stop()]));

  it("lets a viewer watch but not command, with the buttons or without", async () => {
    const { page, button, untilText } = viewer;
    await untilText(".wr-top", "View only");
    await untilText("[data-role=wind_speed]", /\d\.\d\sm\/s/);
    expect([await button("Start").isDisabled(), await button(/Emergency/).count()]).toEqual([true, 0]);
    const { origin } = new URL(page.url());
    for (const command of ["start", "emergency-stop", "logbook"]) {
      const answer = await page.evaluate(commandFromPage, { origin, bench: "b2", command });
      expect(answer).toEqual({ ok: false, code: "viewer" });
    }
    expect(site.latest("b2/state").state).toBe("safe");
    expect(viewer.troubles).toEqual([]);
  });

  it("logs who gave a command", async () => {
    await technician.button("Lock out").click();
    await technician.button("Lock it out").click();
    await viewer.untilText(".wr-heading", /Maintenance.*locked out by technician/s);
  });

  it("lets no page of another origin use a logged-in technician's rights", () =>
    expectOtherOriginsRefused(technician, site));

  it("lists a user's own page, whose widgets only operators can work", async () => {
    const posted = await technician.page.request.post(`${site.addresses.editor}flow`, { data: USERS_PAGE });
    expect(posted.status()).toBe(200);
    for (const { follow, button } of [viewer, technician]) {
      await follow("Workshop");
      await button("Horn").click();
    }
    await viewer.untilText(".nrdb-ui-text", /Pressed/);
    await technician.untilText(".nrdb-ui-text", /Pressed 1/);
    expect(await technician.button(/Emergency stop/).isVisible()).toBe(true);
  });

  it("sends a removed user back to the login, and one who logs out", async () => {
    await windrig("user", "remove", "viewer", "--credentials", join(folder, "credentials.yaml"));
    await technician.button("Log out").click();
    for (const { button } of [viewer, technician]) await button("Log in").waitFor();
    expect((await technician.page.request.get(`${site.addresses.editor}flows`)).status()).toBe(401);
  });
});
