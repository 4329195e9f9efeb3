// Draws a call tree as one HTML file that needs nothing else. Names appear only as escaped text, never in the script.
import { nameOf, type CallNode } from "./sampler.js";

/** Narrower boxes than this share of the whole are left out. */
const MIN_SHARE = 0.0005;
const ROW_PIXELS = 20;

const STYLE = `
body { font: 13px system-ui, sans-serif; margin: 16px; color: #222; background: #fff }
h1 { font-size: 16px; margin: 0 0 4px }
p { margin: 0 0 10px; color: #555 }
main { position: relative; overflow: hidden }
main div { position: absolute; box-sizing: border-box; height: ${ROW_PIXELS}px; line-height: ${ROW_PIXELS - 1}px; text-indent: 4px;
  border: solid #fff; border-width: 0 1px 1px 0; overflow: hidden; white-space: nowrap; cursor: pointer }
main div:hover { filter: brightness(.9) }
main div.found { background: #e39bf0 !important }`;

const SCRIPT = `
const boxes = [...document.querySelectorAll("main div")];
function zoom({ dataset: focus }) {
  for (const { dataset, style } of boxes) {
    const start = Math.max(0, (dataset.start - focus.start) / focus.share);
    const end = Math.min(1, (Number(dataset.start) + Number(dataset.share) - focus.start) / focus.share);
    Object.assign(style, { display: end - start > 1e-5 ? "" : "none", left: 100 * start + "%", width: 100 * (end - start) + "%" });
  }
}
for (const box of boxes) box.onclick = () => zoom(box);
document.querySelector("input").oninput = ({ target: { value } }) => {
  for (const box of boxes) box.classList.toggle("found", value !== "" && box.title.includes(value));
};`;

const escape = (text: string): string =>
  text.replace(/[^\w .$(),-]/gu, (character) => `&#${character.codePointAt(0)};`);

/** The program's own code is warm, and the class library cool. */
function colourOf({ method }: CallNode): string {
  if (method === undefined) return "#ddd";
  const shade = [...method.name].reduce((hash, character) => (31 * hash + character.charCodeAt(0)) % 997, 0);
  return `hsl(${(method.owner.loader.isBoot ? 185 : 15) + (shade % 30)} 75% ${70 + (shade % 11)}%)`;
}

export function flameGraph(root: CallNode, title: string): string {
  const boxes: string[] = [];
  let rows = 1;
  const draw = (node: CallNode, start: number, row: number): void => {
    const share = node === root ? 1 : node.total / root.total;
    if (share < MIN_SHARE) return;
    rows = Math.max(rows, row + 1);
    const name = nameOf(node.method);
    const place = `left:${100 * start}%;width:${100 * share}%;bottom:${row * ROW_PIXELS}px;background:${colourOf(node)}`;
    const tip = escape(`${name}: ${node.total.toFixed(1)} ms, ${(100 * share).toFixed(1)}%`);
    const label = escape(name.split(".").slice(-2).join("."));
    boxes.push(`<div data-start="${start}" data-share="${share}" style="${place}" title="${tip}">${label}</div>`);
    let next = start;
    for (const child of [...node.children.values()].sort((one, other) => other.total - one.total)) {
      draw(child, next, row + 1);
      next += child.total / root.total;
    }
  };
  draw(root, 0, 0);
  return `<!doctype html>
<meta charset="utf-8">
<title>${escape(title)}</title>
<style>${STYLE}</style>
<h1>${escape(title)}</h1>
<p>${root.total.toFixed(0)} ms. Click a box to zoom in, and the bottom one to zoom out. <input type="search" placeholder="Find"></p>
<main style="height:${rows * ROW_PIXELS}px">
${boxes.join("\n")}
</main>
<script>${SCRIPT}</script>
`;
}
