import { chromium } from "playwright-core";
import { describe, expect, vi } from "vitest";
import { findProgram } from "./peers.js";

const executablePath =
  findProgram("chromium") ?? findProgram("chromium-browser") ?? findProgram("google-chrome");

/** Without a browser these tests skip, and under CI they fail. */
export const describeInBrowser = describe.skipIf(!executablePath && !process.env.WINDRIG_REQUIRE_PEERS);

const PATIENCE = { timeout: 100_000, interval: 100 };
export const PHONE = { width: 360, height: 740 };

export function launchBrowser() {
  if (!executablePath) throw new Error("not installed: chromium");
  return chromium.launch({ executablePath });
}

/** A visitor with cookies of their own. `troubles` gathers script errors, and requests that leave this computer. */
export async function newVisitor(browser, options = {}) {
  const context = await browser.newContext({ reducedMotion: "reduce", ...options });
  context.setDefaultTimeout(PATIENCE.timeout);
  const troubles = [];
  const page = await context.newPage();
  page.on("pageerror", (error) => troubles.push(error.stack));
  // Vue catches what a component throws, and prints it.
  page.on(
    "console",
    (message) => /errorCaptured|TypeError/.test(message.text()) && troubles.push(message.text()),
  );
  page.on(
    "request",
    (request) => /^(data:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || troubles.push(request.url()),
  );
  const button = (name) => page.getByRole("button", { name, exact: typeof name === "string" });
  const follow = (name) => page.locator(".wr nav").getByRole("link", { name, exact: true }).click();
  const textOf = async (selector) => (await page.locator(selector).allInnerTexts()).join("\n");
  const untilText = (selector, text) =>
    vi.waitFor(async () => expect(await textOf(selector)).toMatch(text), PATIENCE);
  return { page, troubles, button, follow, untilText };
}

export function untilServed(site) {
  const status = async () => (await fetch(`${site.addresses.dashboard}/_setup`)).status;
  return vi.waitFor(async () => expect(await status()).toBeOneOf([200, 401]), PATIENCE);
}
