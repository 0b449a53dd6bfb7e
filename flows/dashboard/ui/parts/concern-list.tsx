import type { Concern } from "../live/concerns.js";
import { nameOf } from "../live/store.js";
import { capitalised, momentText } from "../texts/format.js";
import { t } from "../texts/language.js";

/** `home` is the bench whose page this is; the others are named. */
export function ConcernList({ concerns, home }: { concerns: Concern[]; home?: string }) {
  if (concerns.length === 0) return null;
  return (
    <ul class="wr-concerns wr-live" aria-label={t("Alarms", "Alarmas")}>
      {concerns.map(({ owner, severity, title, cause, remedy, since, latched }) => (
        <li key={`${owner}/${title}`} class={`wr-notice wr-${severity}`}>
          <header>
            <strong>{owner === null || owner === home ? title : `${nameOf(owner)} · ${title}`}</strong>
            {since && <time class="wr-muted">{momentText(since)}</time>}
          </header>
          <dl>
            <dt>{t("Cause", "Causa")}</dt>
            <dd>{capitalised(cause)}</dd>
            <dt>{t("Remedy", "Solución")}</dt>
            <dd>
              {remedy} {latched && t("Then reset the bench.", "Después rearme el banco.")}
            </dd>
          </dl>
        </li>
      ))}
    </ul>
  );
}
