"use strict";
const byId = (id) => document.getElementById(id);

byId("theme").onclick = () => {
  const style = document.documentElement.style;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  style.colorScheme = (style.colorScheme || system) === "dark" ? "light" : "dark";
};

// The forest after the moves up to `step`. A rewind takes earlier changes back.
function forestAt({ alternatives, moves }, step, tokenText) {
  const changes = [];
  moves.slice(0, step + 1).forEach((move, index) => {
    for (const [kind, argument] of move.changes) {
      if (kind === "undo") changes.length = argument;
      else changes.push([kind, argument, index === step]);
    }
  });
  const roots = [];
  const open = [];
  for (const [kind, argument, fresh] of changes) {
    const { rule, symbols } = alternatives[argument] ?? {};
    if (kind === "shift") {
      roots.push({ label: tokenText(argument), fresh });
    } else if (kind === "reduce") {
      roots.push({ ...rule, fresh, children: roots.splice(roots.length - symbols.length) });
    } else if (kind === "match") {
      Object.assign(open.pop(), { label: tokenText(argument), open: false, fresh });
    } else {
      if (roots.length === 0) open.push((roots[0] = { ...rule }));
      const children = symbols.map((symbol) => ({ ...symbol, open: true }));
      Object.assign(open.pop(), { children, open: false, fresh });
      open.push(...[...children].reverse());
    }
  }
  return roots;
}

// A list or a group gives way to its contents, as in every other tree.
const visible = (nodes) => nodes.flatMap((node) => (node.hidden && node.children ? visible(node.children) : [node]));

// Gives each node a box, left to right, and returns the nodes with the size of the whole.
function layOut(roots, growsDown) {
  const nodes = [];
  let right = 12;
  const place = (node, depth) => {
    const start = right;
    const first = nodes.length;
    node.width = Math.max(28, 14 + 8.5 * [...node.label].length);
    node.shown = visible(node.children ?? []);
    if (node.children && node.shown.length === 0) node.shown = [{ label: "ε", empty: true }];
    node.shown.forEach((child) => place(child, depth + 1));
    const middle = node.shown.length ? (node.shown[0].x + node.shown.at(-1).x) / 2 : 0;
    node.x = Math.max(middle, start + node.width / 2);
    const shift = node.shown.length ? node.x - middle : 0;
    if (shift) nodes.slice(first).forEach((inner) => (inner.x += shift));
    right = Math.max(right + shift, node.x + node.width / 2 + 12);
    node.level = growsDown ? depth : Math.min(1, ...node.shown.map((child) => child.level)) - 1;
    nodes.push(node);
  };
  visible(roots).forEach((root) => place(root, 0));
  const top = Math.min(0, ...nodes.map((node) => node.level));
  nodes.forEach((node) => (node.y = 26 + 50 * (node.level - top)));
  return { nodes, width: right, height: Math.max(0, ...nodes.map((node) => node.y)) + 26 };
}

function draw(svg, { nodes, width, height }) {
  const add = (parent, tag, attributes) => {
    const element = parent.appendChild(document.createElementNS(svg.namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    return element;
  };
  const canvas = svg.parentNode;
  const fit = Math.min((canvas.clientWidth - 4) / width, (canvas.clientHeight - 4) / height);
  const scale = Math.max(0.6, Math.min(1.15, fit));
  svg.replaceChildren();
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.setAttribute("width", width * scale);
  svg.setAttribute("height", height * scale);
  for (const { x, y, shown } of nodes) {
    shown.forEach((child) => add(svg, "line", { x1: x, y1: y + 13, x2: child.x, y2: child.y - 13 }));
  }
  for (const node of nodes) {
    const marks = ["open", "fresh", "empty"].filter((mark) => node[mark]);
    const box = add(svg, node.link ? "a" : "g", { class: [node.link ? "rule" : "token", ...marks].join(" ") });
    if (node.link) box.setAttribute("href", `#${node.link}`);
    add(box, "rect", { x: node.x - node.width / 2, y: node.y - 13, width: node.width, height: 26, rx: node.link ? 4 : 13 });
    add(box, "text", { x: node.x, y: node.y }).textContent = node.label;
    if (node.fresh) canvas.scrollTo(node.x * scale - canvas.clientWidth / 2, node.y * scale - canvas.clientHeight / 2);
  }
}

// Says which cell of the table decided a move, and marks that cell and its state.
function explain(move, action) {
  const why = byId("why");
  const add = (tag, text) => Object.assign(why.appendChild(document.createElement(tag)), { textContent: text });
  why.replaceChildren();
  const table = byId("table-grid");
  const row = move.cell && table?.tBodies[0].rows[move.cell[0]];
  if (row) {
    const state = byId(`state-${move.cell[0]}`);
    const column = [...table.tHead.rows].at(-1).cells[move.cell[1]].textContent;
    [state, row.cells[move.cell[1]]].forEach((element) => element?.classList.add("now"));
    add("a", "The table").href = "#table";
    why.append(" at ");
    const name = row.cells[0].textContent;
    Object.assign(add("a", state ? `state ${name}` : name), { href: row.querySelector("a")?.hash ?? "#table" });
    why.append(` and ${column} says: `);
  }
  add("code", action);
}

function startPlayer(data) {
  const rows = [...byId("moves").tBodies[0].rows];
  const tokens = [...byId("tokens").children];
  const growsDown = data.moves.some((move) => move.changes.some(([kind]) => kind === "expand"));
  const last = rows.length - 1;
  let step = 0;
  let timer = null;
  const show = (wanted) => {
    step = Math.max(0, Math.min(last, wanted));
    const move = data.moves[step];
    document.querySelectorAll(".now").forEach((element) => element.classList.remove("now"));
    tokens.forEach((token, index) => token.classList.toggle("read", index < move.position));
    [rows[step], tokens[move.position]].forEach((element) => element.classList.add("now"));
    const list = rows[step].closest(".scroll");
    list.scrollTop = rows[step].offsetTop - list.clientHeight / 2;
    byId("tokens").scrollLeft = tokens[move.position].offsetLeft - byId("tokens").clientWidth / 2;
    byId("slider").value = step;
    byId("status").textContent = `Step ${step + 1} of ${last + 1}`;
    byId("first").disabled = byId("back").disabled = step === 0;
    byId("last").disabled = byId("next").disabled = step === last;
    explain(move, rows[step].lastChild.textContent);
    draw(byId("tree"), layOut(forestAt(data, step, (index) => tokens[index].textContent), growsDown));
  };
  const play = (isOn) => {
    clearInterval(timer);
    timer = isOn ? setInterval(() => (step < last ? show(step + 1) : play(false)), 900) : null;
    byId("play").textContent = isOn ? "Pause" : "Play";
  };
  const go = (wanted) => {
    play(false);
    show(wanted);
  };
  byId("first").onclick = () => go(0);
  byId("back").onclick = () => go(step - 1);
  byId("next").onclick = () => go(step + 1);
  byId("last").onclick = () => go(last);
  byId("slider").oninput = (event) => go(Number(event.target.value));
  byId("play").onclick = () => {
    if (!timer && step === last) show(0);
    play(!timer);
  };
  rows.forEach((row, index) => {
    row.onclick = () => go(index);
    [...row.cells].forEach((cell) => (cell.title = cell.textContent));
    const stack = Object.assign(document.createElement("bdo"), { dir: "ltr", textContent: row.cells[1].title });
    row.cells[1].replaceChildren(stack);
  });
  addEventListener("keydown", (event) => {
    const change = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (change && event.target !== byId("slider") && !event.altKey && !event.metaKey) go(step + change);
  });
  show(Number(location.hash.match(/^#step-(\d+)$/)?.[1] ?? 1) - 1);
}

if (byId("trace-data")) startPlayer(JSON.parse(byId("trace-data").textContent));
