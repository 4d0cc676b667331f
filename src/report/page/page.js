// Lays out the tree and shows the chosen node. Only what lies in the viewport is drawn, and nothing recurses,
// so the size and the depth of the tree hardly matter. All markup in `pieces` is already escaped.
(() => {
  "use strict";
  const byId = (id) => document.getElementById(id);
  const [nodes, pieces] = JSON.parse(byId("data").textContent);
  const viewport = byId("viewport"), tree = byId("tree");
  const ROW = 34, MARGIN = 26, UNFOLDED_AT_FIRST = 150, PATH_ROWS = 100;
  const WIDTH = Math.max(22, ...nodes.map((node) => 8 + 7 * String(node.id).length)), COLUMN = WIDTH + 76;
  if (nodes.length === 0) return;

  // The nodes come each before its descendants.
  nodes.forEach((node, index) => {
    Object.assign(node, { index, up: nodes[node.parent], children: [], size: 1, below: node.left });
    node.depth = node.up ? node.up.depth + 1 : 0;
    node.up?.children.push(node);
  });
  for (const node of nodes.slice(1).reverse()) {
    node.up.size += node.size;
    node.up.below += 1 + node.below;
    node.up.flagBelow = (node.flagged && node.kind) || node.flagBelow || node.up.flagBelow;
  }
  const numbered = new Map(nodes.map((node) => [node.id, node]));
  let chosen, onPath = new Set(), shown = [], zoom = 1, extent = [0, 0];

  function pathTo(node) {
    const path = [];
    for (; node; node = node.up) path.push(node);
    return path.reverse();
  }

  // A first child stays in its parent's row; each other child starts a new one.
  function layOut() {
    shown = [];
    let row = 0, depth = 0;
    for (let index = 0; index < nodes.length; index += nodes[index].folded ? nodes[index].size : 1) {
      const node = nodes[index];
      if (node.up && node.up.children[0] !== node) row++;
      Object.assign(node, { x: MARGIN + node.depth * COLUMN, y: MARGIN + row * ROW });
      depth = Math.max(depth, node.depth);
      shown.push(node);
    }
    extent = [2 * MARGIN + depth * COLUMN + 80, 2 * MARGIN + row * ROW];
    tree.setAttribute("viewBox", `0 0 ${extent[0]} ${extent[1]}`);
    tree.setAttribute("width", extent[0] * zoom);
    tree.setAttribute("height", extent[1] * zoom);
    const all = 1 + nodes[0].below, total = `${all} node${all === 1 ? "" : "s"}`;
    byId("count").textContent = shown.length < all ? `${shown.length} of ${total}` : total;
    draw();
  }

  function edge(node, top, bottom) {
    const { x, y, up } = node, bend = up.x + WIDTH / 2 + 9;
    const from = y === up.y ? `M${up.x} ${y}` : `M${up.x} ${up.y}H${bend}V${y - 8}q0 8 8 8`;
    const label = y > top && y < bottom && zoom > 0.5
      ? `<text class=label x=${(bend + x - WIDTH / 2) / 2 + 2} y=${y - 5}>${pieces[node.label]}</text>` : "";
    return `<path class="edge${onPath.has(node) ? " chosen" : ""}" d="${from}H${x}"/>${label}`;
  }

  function dot(node) {
    const classes = `node ${node.kind}${node.flagged ? " flagged" : ""}${node === chosen ? " chosen" : ""}`;
    const corner = node.kind.includes("monomial") ? 3 : 11, at = `transform="translate(${node.x} ${node.y})"`;
    const body = `<g class="${classes}" data-node=${node.id} ${at}><rect x=${-WIDTH / 2} y=-11 width=${WIDTH} height=22 `
      + `rx=${corner}></rect><text y=4>${node.id}</text></g>`;
    const x = WIDTH / 2 + 9;
    const left = node.left > 0 && !node.folded
      ? `<text class=left-out x=${node.x + x} y=${node.y + (node.children.length > 0 ? 17 : 4)}>⋯ ${node.left}</text>` : "";
    if (node.children.length === 0) return body + left;
    const hidden = node.folded ? `<text class="hidden ${node.flagBelow || ""}" x=${x + 10} y=4>${node.below}</text>` : "";
    return `${body}${left}<g class="toggle${node.folded ? " folded" : ""}" data-fold=${node.id} ${at}><circle cx=${x} r=6></circle>`
      + `<text x=${x} y=3.5>${node.folded ? "+" : "−"}</text>${hidden}</g>`;
  }

  function draw() {
    const left = viewport.scrollLeft / zoom - 2 * COLUMN, right = left + viewport.clientWidth / zoom + 4 * COLUMN;
    const top = viewport.scrollTop / zoom - 4 * ROW, bottom = top + viewport.clientHeight / zoom + 8 * ROW;
    const inColumns = shown.filter((node) => node.x > left && node.x < right && node.y > top);
    const edges = inColumns.filter((node) => node.up && node.up.y < bottom).sort((a, b) => onPath.has(a) - onPath.has(b));
    tree.innerHTML = edges.map((node) => edge(node, top, bottom)).join("")
      + inColumns.filter((node) => node.y < bottom).map(dot).join("");
  }

  function scrollTo(node) {
    const x = node.x * zoom, y = node.y * zoom, { scrollLeft, scrollTop, clientWidth, clientHeight } = viewport;
    if (x < scrollLeft + 20 || x > scrollLeft + clientWidth - 40) viewport.scrollLeft = x - clientWidth / 2;
    if (y < scrollTop + 20 || y > scrollTop + clientHeight - 20) viewport.scrollTop = y - clientHeight / 2;
    draw();
  }

  function showPath(rows) {
    const path = pathTo(chosen), last = path.slice(-rows), residual = last.some((node) => node.residual !== null);
    const line = (node) => {
      const rise = node.kind.includes("kangaroo");
      return `<tr data-node=${node.id}><td>${node.id}</td><td>${pieces[node.step]}</td>`
        + `<td class=units>${node.units.map((unit) => pieces[unit]).join("")}</td>`
        + (residual ? `<td class="${rise ? "rise" : ""}">${node.residual ?? ""}${rise ? " ↑" : ""}</td>` : "") + "</tr>";
    };
    const earlier = path.length > rows ? `<button id=earlier>Show more of the ${path.length - rows} earlier steps</button>` : "";
    byId("path").innerHTML = `${earlier}<table><thead><tr><th>node</th><th>step</th><th>${byId("path").dataset.column}</th>`
      + `${residual ? "<th>residual order</th>" : ""}</tr></thead><tbody>${last.map(line).join("")}</tbody></table>`;
    byId("earlier")?.addEventListener("click", () => showPath(4 * rows));
  }

  function choose(node) {
    if (!node) return;
    chosen = node;
    onPath = new Set(pathTo(node));
    for (const above of onPath) if (above !== node) above.folded = false;
    byId("details").innerHTML = node.details.map((piece) => pieces[piece]).join("");
    showPath(PATH_ROWS);
    byId("path").scrollTop = byId("path").scrollHeight;
    layOut();
    scrollTo(node);
  }

  // The address names the chosen node, so that a link can point to it. A sandboxed frame may refuse that.
  function pick(node) {
    choose(node);
    try { history.replaceState(null, "", `#node-${chosen.id}`); } catch { /* the choice stands */ }
  }

  function toggle(node) {
    node.folded = !node.folded && node.children.length > 0;
    if (onPath.has(node) && node !== chosen) pick(node); else layOut();
  }

  function change(action) {
    return () => { action(); layOut(); scrollTo(chosen); };
  }

  function onClick(event) {
    const target = event.target.closest("[data-node], [data-fold]");
    if (target?.dataset.fold) toggle(numbered.get(+target.dataset.fold));
    else if (target) pick(numbered.get(+target.dataset.node));
  }

  function onKey(event) {
    const column = shown.filter((node) => node.depth === chosen.depth), place = column.indexOf(chosen);
    const moves = { ArrowLeft: chosen.up, ArrowRight: chosen.children[0], ArrowUp: column[place - 1], ArrowDown: column[place + 1] };
    if (event.key === " ") toggle(chosen);
    else if (event.key in moves) pick(moves[event.key]);
    else return;
    event.preventDefault();
  }

  const flagged = nodes.filter((node) => node.flagged);
  const addressed = () => numbered.get(+/^#node-(\d+)$/.exec(location.hash)?.[1]);
  tree.addEventListener("click", onClick);
  byId("path").addEventListener("click", onClick);
  viewport.addEventListener("keydown", onKey);
  viewport.addEventListener("scroll", draw);
  addEventListener("resize", draw);
  addEventListener("hashchange", () => choose(addressed()));
  byId("unfold").onclick = change(() => nodes.forEach((node) => { node.folded = false; }));
  byId("fold").onclick = change(() => nodes.forEach((node) => { node.folded = node.children.length > 0 && !onPath.has(node); }));
  byId("smaller").onclick = change(() => { zoom = Math.max(zoom / 1.4, 0.18); });
  byId("larger").onclick = change(() => { zoom = Math.min(zoom * 1.4, 2); });
  byId("next").onclick = () => pick(flagged.find((node) => node.index > chosen.index) ?? flagged[0]);
  byId("next").disabled = flagged.length === 0;
  byId("goto").onchange = ({ target }) => {
    const node = numbered.get(target.valueAsNumber);
    target.setCustomValidity(node ? "" : "This page has no such node.");
    if (node) pick(node); else target.reportValidity();
  };

  // At first the tree is unfolded as far down as a screen or two can hold.
  const byDepth = [...nodes].sort((a, b) => a.depth - b.depth), deepest = byDepth[UNFOLDED_AT_FIRST]?.depth ?? Infinity;
  for (const node of nodes) node.folded = node.depth === Math.max(deepest - 1, 1) && node.children.length > 0;
  choose(addressed() ?? nodes.find((node) => node.kind.includes("rejected")) ?? nodes[0]);
})();
