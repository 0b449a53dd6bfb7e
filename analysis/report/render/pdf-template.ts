import { FONT_FAMILY } from "./fonts.js";
import { PAGE_COLORS, TONE_COLORS } from "./palette.js";
import { CELL_PADDING } from "./table-layout.js";

/** Typst source that places a Layout. The layout comes as JSON, and typst never evaluates a string. */
export const PDF_TEMPLATE = String.raw`
#let report = json(bytes(sys.inputs.data))
#let colors = json(bytes(${JSON.stringify(JSON.stringify(PAGE_COLORS))}))
#let tones = json(bytes(${JSON.stringify(JSON.stringify(TONE_COLORS))}))
#let (ink, muted, accent, rule, tint, alert) = ("ink", "muted", "accent", "rule", "tint", "alert").map(name => rgb(colors.at(name)))
#let words = report.words
#let bold = text.with(weight: 600)

// A word wider than its place may break anywhere.
#let fitted(string) = if string.split().all(word => word.len() < 12) { string } else {
  layout(place => string.matches(regex("[ \n]|[^ \n]+")).map(word =>
    if word.text.len() >= 12 and measure(word.text).width > place.width { word.text.clusters().map(box).join() } else { word.text }).join())
}
#let shortened(string, most) = {
  let clusters = string.replace("\n", " ").clusters()
  if clusters.len() > most { clusters.slice(0, most).join() + "…" } else { clusters.join() }
}

#set document(title: report.title, date: none)
#set text(font: "${FONT_FAMILY}", size: 10pt, fill: ink, lang: report.language, hyphenate: false)
#set par(leading: 0.6em, spacing: 1em)
#set page(
  paper: "a4",
  margin: (x: 20mm, top: 23mm, bottom: 21mm),
  header: context {
    set text(size: 8pt, fill: muted)
    let later = here().page() > 1
    grid(columns: (1fr, auto, 1fr), column-gutter: 8pt, align: (left, center, right),
      if later { report.title },
      if report.simulated != none { bold(fill: alert, size: 10pt, report.simulated.mark) },
      if later { shortened(report.reference, 32) })
  },
  footer: context {
    set text(size: 8pt, fill: muted)
    block(width: 100%, stroke: (top: 0.5pt + rule), inset: (top: 5pt))[
      #report.footer #h(1fr) #words.page #here().page() #words.of #counter(page).final().first()
    ]
  },
  foreground: if report.simulated != none {
    rotate(-50deg, bold(size: 90pt, fill: alert.transparentize(93%), report.simulated.mark.split().first()))
  },
)
#show heading: set text(weight: 600, fill: accent)
#show heading.where(level: 1): it => block(width: 100%, above: 20pt, below: 10pt, sticky: true,
  stroke: (bottom: 0.5pt + rule), inset: (bottom: 5pt), text(size: 13.5pt, it.body))
#show heading.where(level: 2): it => block(above: 15pt, below: 8pt, sticky: true, text(size: 11pt, it.body))

#let numbered(label, title) = [#box(width: 2em, label)#title]
#let caption(part) = text(size: 9pt)[#bold(part.label + ".") #part.caption]
#let notice(tone, string) = block(width: 100%, breakable: false, inset: (x: 9pt, y: 7pt), spacing: 7pt,
  fill: rgb(tones.at(tone).fill), stroke: (left: 2.5pt + rgb(tones.at(tone).edge)), fitted(string))
#let facts(lines) = block(breakable: lines.len() > 8, spacing: 10pt, {
  set text(size: 9.3pt)
  grid(columns: (32%, 1fr), inset: (y: 3.8pt, right: 6pt), stroke: (bottom: 0.5pt + tint),
    ..lines.map(((label, value)) => (text(fill: muted, fitted(label)), fitted(value))).flatten())
})

#let data-table(part) = block(above: 13pt, below: 13pt, breakable: part.rows.len() > 12 or part.rows.flatten().sum(default: "").len() > 1500, {
  block(sticky: true, below: 6pt, caption(part))
  set text(size: part.fontSize * 1pt)
  set par(leading: 0.45em)
  table(
    columns: part.columns.map(column => column.share * 1fr),
    align: (x, y) => (if part.columns.at(x).align == "right" { right } else { left }) + (if y == 0 { bottom } else { top }),
    inset: (x: ${CELL_PADDING / 8.5}em, y: 3.3pt),
    stroke: (x, y) => if y == 0 { (y: 0.6pt + accent) },
    fill: (x, y) => if y > 0 and calc.even(y) { tint },
    table.header(..part.columns.map(column => {
      bold(fitted(column.title))
      if column.unit != "" { block(above: 0.45em, text(fill: muted, column.unit)) }
    })),
    ..part.rows.flatten().map(cell => table.cell(breakable: cell.len() > 600, fitted(cell))),
    table.hline(stroke: 0.6pt + accent),
  )
  if part.note != "" { block(above: 5pt, text(size: 8pt, fill: muted, fitted(part.note))) }
})

#let signature(signatory) = {
  let blank(label, height, string) = block(width: 100%, above: height, stroke: (bottom: 0.5pt + muted), inset: (bottom: 4pt),
    grid(columns: (auto, 1fr), column-gutter: 8pt, text(fill: muted, label), fitted(string)))
  bold(signatory.role)
  blank(words.name, 14pt, signatory.at("name", default: ""))
  blank(words.date, 16pt, "")
  blank(words.signature, 34pt, "")
}

#let draw = (
  heading: part => heading(level: 2, numbered(part.label, part.text)),
  paragraph: part => block(fitted(part.text)),
  notice: part => notice(part.tone, part.text),
  list: part => list(spacing: 0.8em, ..part.items.map(fitted)),
  facts: part => facts(part.facts),
  headline: part => block(breakable: false, spacing: 10pt, grid(
    columns: (1fr,) * part.figures.len(), column-gutter: 6pt, fill: tint, inset: (x: 8pt, y: 4pt),
    ..part.figures.map(it => pad(top: 4pt, text(size: 8.5pt, fill: muted, it.label))),
    ..part.figures.map(it => bold(size: 15pt, fill: accent, fitted(it.value))),
    ..part.figures.map(it => pad(bottom: 4pt, text(size: 8.5pt, fill: muted, it.at("detail", default: "")))),
  )),
  signatures: part => block(above: 18pt, breakable: false,
    grid(columns: (1fr,) * part.signatories.len(), column-gutter: 28pt, ..part.signatories.map(signature))),
  table: data-table,
  figure: part => block(breakable: false, spacing: 13pt, {
    grid(columns: (1fr,) * part.svgs.len(), column-gutter: 12pt, align: bottom,
      ..part.svgs.map(svg => image(bytes(svg), format: "svg", width: 100%)))
    block(above: 6pt, caption(part))
  }),
)

#block(width: 100%, stroke: (bottom: 2pt + accent), inset: (bottom: 7pt), bold(size: 11.5pt,
  grid(columns: (2fr, 1fr), column-gutter: 16pt, align: (left, right), fitted(report.laboratory), fitted(report.reference))))
#block(above: 20pt, below: 10pt, bold(size: 23pt, fill: accent, report.title))
#block(below: 14pt, text(size: 12pt, fill: muted, fitted(report.subtitle)))
#if report.simulated != none { notice("warning", report.simulated.statement) }
#facts(report.facts)
#context {
  set text(size: 9.3pt)
  let entries = query(heading.where(level: 1)).map(it => link(it.location())[#it.body #box(width: 1fr, repeat(gap: 2pt, text(fill: rule)[.])) #it.location().page()])
  block(above: 14pt, below: 7pt, sticky: true, bold(words.contents))
  grid(columns: (1fr, 1fr), column-gutter: 24pt, ..entries.chunks(calc.ceil(entries.len() / 2)).map(half => stack(spacing: 5.5pt, ..half)))
}

#for section in report.sections {
  let body = {
    heading(level: 1, numbered(section.label, section.title))
    for (i, part) in section.blocks.enumerate() {
      let next = section.blocks.at(i + 1, default: (kind: none))
      // A paragraph stays with the table or figure that it introduces.
      if part.kind == "paragraph" and next.kind in ("table", "figure") { block(sticky: true, fitted(part.text)) } else { draw.at(part.kind)(part) }
    }
  }
  // A signature never stands on a page without the statement that it signs.
  if section.blocks.any(part => part.kind == "signatures") { block(above: 20pt, breakable: false, body) } else { body }
}
`;
