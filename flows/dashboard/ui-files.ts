import { readFile } from "node:fs/promises";
import { join } from "node:path";
import express, { type Router } from "express";

/** Serves the pages' code, which holds nothing of any site and so needs no login. */
export function uiFiles(packageRoot: string): Router {
  const [source, compiled] = [".", "dist"].map((folder) => join(packageRoot, folder, "flows/dashboard"));
  return express
    .Router()
    .get("/windrig/ui/:name(\\w+).vue", (request, response, next) => {
      readFile(join(source, "ui", `${(request.params as Record<string, string>).name}.vue`), "utf8").then(
        (component) => response.type("js").send(asModule(component)),
        () => next(),
      );
    })
    .use("/windrig/ui", express.static(join(source, "ui")), express.static(join(compiled, "ui")))
    .get("/windrig/protocol.js", (_request, response) =>
      response.sendFile("protocol.js", { root: compiled }),
    );
}

/** FlowFuse ships Vue's template compiler, so a single-file component needs no build step. */
function asModule(component: string): string {
  const template = /^<template>(.*)^<\/template>/ms.exec(component)?.[1];
  const script = /^<script>(.*)^<\/script>/ms.exec(component)?.[1] ?? "";
  return script.replace("export default {", () => `export default { template: ${JSON.stringify(template)},`);
}
