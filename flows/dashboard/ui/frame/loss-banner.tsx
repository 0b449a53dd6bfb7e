import { type Loss, loss, silenceMs } from "../live/freshness.js";
import { durationText } from "../texts/format.js";
import { type Phrase, t } from "../texts/language.js";

const EXPLANATIONS: Record<Loss, Phrase> = {
  dashboard: [
    "This page cannot reach the site: the network, Node-RED or the controller is down.",
    "Esta página no llega al sitio: falla la red, Node-RED o el controlador.",
  ],
  broker: ["The dashboard has lost the MQTT broker.", "El tablero perdió el bróker MQTT."],
  "controller-offline": ["The controller is offline.", "El controlador está fuera de línea."],
  "controller-silent": [
    "The controller has stopped sending readings.",
    "El controlador dejó de enviar lecturas.",
  ],
};

export function LossBanner() {
  if (!loss.value) return null;
  const age = Number.isFinite(silenceMs()) && durationText(silenceMs() / 1000);
  return (
    <div class="wr-loss" role="alert">
      <strong>{t("No contact with the controller", "Sin contacto con el controlador")}</strong>
      <span>
        {t(...EXPLANATIONS[loss.value])}{" "}
        {age && t(`What you see is ${age} old.`, `Lo que ve tiene ${age} de antigüedad.`)}{" "}
        {t("To stop a turbine, use the wired button.", "Para detener una turbina, use el pulsador cableado.")}
      </span>
    </div>
  );
}
