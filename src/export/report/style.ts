import { CHART_COLOURS, type ChartColours } from "../../display/charts/look.ts";
import { Markup } from "./markup.ts";

const paletteOf = ({ levels, ...named }: ChartColours): string[] => [...Object.values(named), ...levels];

/** Charts are drawn in the light colours, which are the ones to print. A dark screen swaps them one for one. */
export const DARK_CHARTS = paletteOf(CHART_COLOURS.light)
  .flatMap((light, at) =>
    ["fill", "stroke"].map((part) => `[${part}="${light}"] { ${part}: ${paletteOf(CHART_COLOURS.dark)[at]} }`),
  )
  .join("\n  ");

export const STYLE = new Markup(`
:root { --paper: #fff; --ink: #18202b; --soft: #55606f; --line: #e0e4e9; --rule: #8b95a3; --wash: #f6f7f8;
  --accent: #0b62a4; --warning: #875400; --warning-wash: #fdf6e6 }
* { box-sizing: border-box }
html { background: var(--paper); color: var(--ink); font: 15px/1.5 Inter, system-ui, "Segoe UI", Helvetica, Arial, sans-serif;
  text-rendering: geometricPrecision; -webkit-text-size-adjust: 100% }
body { max-width: 792px; margin: 0 auto; padding: 3rem 16px 4rem; overflow-wrap: break-word }
h1, h2, h3, p, figure, dl, dd, ul { margin: 0 }
h1 { margin: .3rem 0 .4rem; font-size: 1.75rem; font-weight: 650; letter-spacing: -.02em; line-height: 1.2 }
h1 span, h3 span { color: var(--soft); font-weight: 400 }
h2 { margin: 2.4rem 0 .8rem; padding-top: .8rem; border-top: 1px solid var(--line); font-size: 1.2rem; font-weight: 650 }
h3, caption { font-size: .93rem; font-weight: 650; text-align: left }
h2, h2 + p, h3, caption { break-after: avoid }
section > h3 { margin-top: 1.2rem }
h3.part { margin-top: 1.8rem; font-size: 1.05rem }
section > p { margin: .6rem 0 }
a { color: var(--accent) }
header p, .remark, figcaption, dt, .soft { color: var(--soft) }
.remark, figcaption, .note, dl, .references { font-size: .85rem }
.note { padding: .5rem .75rem; border-left: 3px solid var(--rule); background: var(--wash); break-inside: avoid }
.note.warning { border-color: var(--warning); background: var(--warning-wash) }
.finding { margin: 1rem 0; break-inside: avoid }
.finding > div { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1rem; align-items: baseline }
.finding > div p { font-size: .85rem }
.finding .found { color: var(--accent) }
ul { padding-left: 1.1rem }
figure { margin: 1.4rem 0; break-inside: avoid }
figure h3 { display: flex; justify-content: space-between; gap: 1rem; margin-bottom: .4rem }
figure h3 span { flex: none }
svg { display: block; width: 100%; height: auto; overflow: visible }
svg.layout { width: auto; max-width: 100% }
figcaption { margin-top: .3rem }
.narrow { display: none }
.pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0 1.8rem; align-items: start }
.pair > *, .pair > div > :first-child { margin: .6rem 0 }
.table { margin: 1.4rem 0 .6rem; overflow-x: auto }
.table.short, .pair, .remark, tr, dl, pre { break-inside: avoid }
table { width: 100%; border-collapse: collapse; font-size: .82rem }
caption { padding-bottom: .3rem }
th, td { padding: .22rem .5rem; border-bottom: 1px solid var(--line); font-weight: 400; text-align: right }
td { font-variant-numeric: tabular-nums; white-space: nowrap }
thead th { border-color: var(--rule); color: var(--soft); line-height: 1.25; vertical-align: bottom }
tr.heading th { padding-top: .6rem; font-weight: 650 }
.letters { display: inline-block; text-align: left }
.centred table { width: auto; min-width: 60% }
.centred :is(td, th.number) { text-align: center; padding-inline: .8rem }
.centred tbody tr:not(.end, :last-child) > * { border-color: transparent; padding-bottom: 0 }
tr.end > * { border-color: var(--rule) }
.text { text-align: left; white-space: normal }
td:not(.text) + .text, thead th:not(.text) + .text { padding-left: 1.2rem }
tbody th span { display: block; min-width: 7rem; max-width: 24rem }
tr > :first-child { padding-left: 0 }
tr > :last-child { padding-right: 0 }
dl { display: grid; grid-template-columns: 10.5rem minmax(0, 1fr); gap: .25rem 1rem; margin: .8rem 0 }
code, pre { font: .8rem/1.5 ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere }
pre { margin: .6rem 0; padding: .6rem .75rem; background: var(--wash); white-space: pre-wrap }
pre span { display: inline-block }
@media screen and (max-width: 560px) {
  body { padding-top: 1.5rem }
  h1 { font-size: 1.45rem }
  .wide { display: none }
  .narrow, .pair, dl { display: block }
  dd { margin-bottom: .5rem }
  tbody th span { max-width: 42vw }
  /* The shadow at the right edge shows while there is more to scroll to. */
  .table { background: linear-gradient(var(--paper) 0 0) right / 1.25rem no-repeat local,
    linear-gradient(to left, #8b95a366, transparent) right / .875rem no-repeat }
}
@media screen and (prefers-color-scheme: dark) {
  :root { color-scheme: dark; --paper: #161b22; --ink: #e6eaf0; --soft: #a0abb9; --line: #2a323d; --rule: #667282;
    --wash: #212832; --accent: #6cb8f0; --warning: #efc068; --warning-wash: #292316 }
  ${DARK_CHARTS}
}
@page { margin: 17mm 17mm 19mm; @bottom-right { content: counter(page) " / " counter(pages); color: #55606f; font: 8pt sans-serif } }
@media print {
  html { font-size: 10pt; print-color-adjust: exact; -webkit-print-color-adjust: exact }
  body { max-width: none; padding: 0 }
  h2 { margin-top: 1.6rem }
  .table { overflow: visible }
  table { font-size: .78rem }
  th, td { padding: .14rem .35rem }
  /* Nothing scrolls on paper, so a wide table wraps instead. */
  tbody th span { min-width: 0 }
  td.text { overflow-wrap: anywhere }
  td.long { white-space: normal }
  .table + .remark, .pair + .remark { break-before: avoid }
}
`);
