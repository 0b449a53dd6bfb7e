// What a page can try without the dashboard's buttons.
import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished } from "vitest";

/** Runs in a page: sends a command as the dashboard's own code would, and gives the answer or "refused". */
export function commandFromPage({ origin, bench, command, stampMs = 1e12 }) {
  return new Promise((resolve) => {
    const socket = new WebSocket(
      `${origin.replace("http", "ws")}/dashboard/socket.io/?EIO=4&transport=websocket`,
    );
    socket.onerror = () => resolve("refused");
    // The packets of socket.io: 0 opens, 40 joins, 42 asks and 43 answers.
    socket.onmessage = ({ data }) => {
      if (data.startsWith("0")) socket.send("40");
      if (data.startsWith("40"))
        socket.send(`421${JSON.stringify(["windrig:request", { bench, command, stampMs }])}`);
      if (!data.startsWith("431")) return;
      resolve(JSON.parse(data.slice(3))[0]);
      socket.close();
    };
  });
}

/** Runs in a page: posts a new flow, both as JSON and in the way that needs no permission from the server. */
async function deployFromPage({ origin, label }) {
  const request = { method: "POST", credentials: "include", body: JSON.stringify({ label, nodes: [] }) };
  for (const manner of [{ headers: { "content-type": "application/json" } }, { mode: "no-cors" }])
    await fetch(`${origin}/editor/flow`, { ...request, ...manner }).catch(() => {});
}

/** With this visitor's cookies, a page on another port tries what a page of the site itself can do. */
export async function expectOtherOriginsRefused({ page }, site) {
  const { origin } = new URL(site.addresses.dashboard);
  const other = createServer((_request, response) =>
    response.setHeader("content-type", "text/html").end("<p>Hello"),
  );
  await once(other.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void other.close().closeAllConnections());
  const tab = await page.context().newPage();
  onTestFinished(() => tab.close());
  const attempt = async (url, label) => {
    await tab.goto(url);
    const answer = await tab.evaluate(commandFromPage, { origin, bench: "b4", command: "emergency-stop" });
    await tab.evaluate(deployFromPage, { origin, label });
    const flows = await (await tab.request.get(`${origin}/editor/flows`)).text();
    return { answer, deployed: flows.includes(label) };
  };

  const foreign = await attempt(`http://127.0.0.1:${other.address().port}/`, "from elsewhere");
  expect(foreign).toEqual({ answer: "refused", deployed: false });
  expect(site.latest("b4/state").state).toBe("safe");

  expect(await attempt(`${origin}/windrig/ui/icon.svg`, "from home")).toEqual({
    answer: { ok: true },
    deployed: true,
  });
  await site.untilState("b4", "tripped");
}
