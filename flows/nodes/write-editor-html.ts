// A step of the build. Node-RED wants the dialogs and the help in one HTML file beside palette.js.
import { readFileSync, writeFileSync } from "node:fs";
import { type Field, SITE_TYPE } from "./editor/fields.js";
import { FORMS, SITE_FIELDS } from "./editor/forms.js";
import { MODULES_PATH } from "./editor/protocol.js";

const sourceOf = (path: string) =>
  readFileSync(new URL(`../../../flows/nodes/${path}`, import.meta.url), "utf8");

function control(id: string, field: Field): string {
  switch (field.input) {
    case "select":
      return `<select id="${id}"></select>`;
    case "checks":
      return `<input type="hidden" id="${id}"><div class="windrig-checks"></div>`;
    case "number":
      return `<input type="text" class="windrig-number" id="${id}" placeholder="${field.placeholder ?? ""}"> ${field.unit}`;
    case "json":
      return `<textarea id="${id}" rows="2" spellcheck="false"></textarea>`;
    case "text":
    case "password":
      return `<input type="${field.input}" id="${id}" placeholder="${field.placeholder ?? ""}" autocomplete="off">`;
    default:
      return `<input type="text" id="${id}">`;
  }
}

function section(type: string, fields: Record<string, Field>): string {
  const prefix = type === SITE_TYPE ? "node-config-input" : "node-input";
  const rows = Object.entries(fields).map(([key, field]) => {
    const id = `${prefix}-${key}`;
    const label = `<label for="${id}"><i class="fa fa-fw fa-${field.icon}"></i> ${field.label}</label>`;
    const hint = `<div class="windrig-hint">${field.hint ?? ""}</div>`;
    return `<div class="form-row windrig-row">${label} ${control(id, field)}${hint}</div>`;
  });
  return `<script type="text/html" data-template-name="${type}">\n${rows.join("\n")}\n</script>
<script type="text/markdown" data-help-name="${type}">\n${sourceOf(`help/${type}.md`)}</script>`;
}

const parts = [
  `<script type="module" src="${MODULES_PATH}/flows/nodes/editor/main.js"></script>`,
  `<style>\n${sourceOf("editor/dialogs.css")}</style>`,
  section(SITE_TYPE, SITE_FIELDS),
  ...Object.entries(FORMS).map(([type, { fields }]) => section(type, fields)),
];
writeFileSync(new URL("palette.html", import.meta.url), `${parts.join("\n")}\n`);
