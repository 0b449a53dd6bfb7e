import type { IClientOptions } from "mqtt";
import type { Node, NodeAPI, NodeDef } from "node-red";
import { type Connection, SiteClient } from "../site-client.js";
import { SITE_TYPE } from "./editor/fields.js";
import { SITE_FIELDS, type SiteSettings } from "./editor/forms.js";
import { OWN_SITE_SETTING } from "./editor/protocol.js";
import { readSettings } from "./settings.js";

export interface SiteNode extends Node<{ username?: string; password?: string }> {
  /** Connects at the first call, so that an unused site calls nobody. Throws if the settings are wrong. */
  client(): SiteClient;
}

/** Node-RED's own `tls-config`. */
interface TlsNode extends Node {
  valid: boolean;
  addTLSOptions(options: IClientOptions): IClientOptions;
}

export function registerSite(RED: NodeAPI): void {
  function construct(this: SiteNode, stored: NodeDef): void {
    RED.nodes.createNode(this, stored);
    let client: SiteClient | undefined;
    this.client = () => {
      client ??= openClient(RED, { ...stored, ...this.credentials });
      return client;
    };
    this.on("close", (done: () => void) => void Promise.resolve(client?.close()).finally(done));
  }
  RED.nodes.registerType<SiteNode, NodeDef, object, SiteNode["credentials"]>(SITE_TYPE, construct, {
    credentials: { username: { type: "text" }, password: { type: "password" } },
    settings: { [OWN_SITE_SETTING]: { value: ownSite(RED)?.site ?? "", exportable: true } },
  });
}

/** `stored` has a site node's properties and its credentials. */
export function openClient(RED: NodeAPI, stored: { password?: unknown; [key: string]: unknown }): SiteClient {
  const { settings, fault } = readSettings(SITE_FIELDS, stored);
  if (fault) throw new Error(fault);
  const own = ownSite(RED);
  if (settings.broker === "") {
    if (!own) throw new Error("Fill in the site's broker");
    return new SiteClient(settings.siteId || own.site, own);
  }
  if (settings.siteId === "") throw new Error("Fill in the site's id");
  // A password may begin or end with a space.
  return new SiteClient(
    settings.siteId,
    connectionTo(RED, { ...settings, password: `${stored.password ?? ""}` }),
  );
}

/** Only in the Node-RED that `windrig run` starts. */
function ownSite(RED: NodeAPI): (Connection & { site: string }) | undefined {
  return (RED.settings as { windrig?: Connection & { site: string } }).windrig;
}

function connectionTo(RED: NodeAPI, { broker, username, password, tls }: SiteSettings): Connection {
  const url = broker.includes("://") ? broker : `mqtt://${broker}`;
  if (!URL.canParse(url)) throw new Error(`Broker must look like ${SITE_FIELDS.broker.placeholder}`);
  const options = username === "" ? {} : { username, password };
  if (tls === "") return { url, options };
  const tlsNode = RED.nodes.getNode(tls) as TlsNode | null;
  if (!tlsNode?.valid) throw new Error("The TLS settings are faulty, or not deployed yet");
  // With TLS chosen, the password never goes out in the clear.
  return { url: url.replace(/^(mqtt|ws):/, "$1s:"), options: tlsNode.addTLSOptions(options) };
}
