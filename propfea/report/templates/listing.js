"use strict";
// The table of designs. Only the first rows that match are in the page, so thousands stay quick.
(function (holder) {
  const FIRST = 20, MORE = 100, PRINTED = 200;
  const STATES = { warned: "⚠ Warnings", failed: "✕ No result", common: "Common only", clear: "-" };
  const { columns, front, states, notes, phrases } = JSON.parse(holder.querySelector("script").textContent);
  const [form, head, body, count, more] =
    ["form", "thead", "tbody", "output", ".more"].map((selector) => holder.querySelector(selector));
  const rows = [...states.keys()], note = (row) => notes[row].map((k) => phrases[k]).join("; ");

  // The marks come early, where a narrow screen shows them.
  const marks = { heading: "Warnings", texts: states.map((state) => STATES[state]) };
  marks.ranks = states.map((state) => Object.keys(STATES).indexOf(state) + 1);
  columns.splice(1, 0, marks);
  if (front) columns.splice(1, 0, { heading: "Front", texts: front.map((on) => (on ? "yes" : "no")), ranks: front.map((on) => 2 - on) });
  const searched = rows.map((row) => [...columns.map(({ texts }) => texts[row]), note(row)].join("\n").toLowerCase());
  const collator = new Intl.Collator("en", { numeric: true }), toggled = new Set();
  let order = rows, limit = FIRST;

  function add(parent, tag, properties) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  function sort({ texts, ranks }, cell) {
    const sign = cell.ariaSort === "ascending" ? -1 : 1, absent = (row) => !ranks?.[row] && texts[row] === "-";
    for (const other of cell.parentElement.cells) other.ariaSort = null;
    cell.ariaSort = sign > 0 ? "ascending" : "descending";
    const compare = (a, b) => (ranks?.[a] || ranks?.[b] ? ranks[a] - ranks[b] : collator.compare(texts[a], texts[b]));
    order = [...rows].sort((a, b) => absent(a) - absent(b) || sign * compare(a, b));
    show();
  }

  function addRow(row) {
    const line = add(body, "tr", { className: states[row] });
    for (const { texts } of columns) add(line, "td", { textContent: texts[row] });
    if (!notes[row].length) return;
    const told = add(body, "tr", { className: "detail note", hidden: form.notes.checked === toggled.has(row) });
    add(add(told, "td", { colSpan: columns.length }), "div", { textContent: note(row) });
    const cell = line.cells[columns.indexOf(marks)];
    cell.textContent = "";
    const button = add(cell, "button", { textContent: marks.texts[row], ariaExpanded: !told.hidden });
    button.onclick = () => {
      if (!toggled.delete(row)) toggled.add(row);
      told.hidden = !told.hidden;
      button.ariaExpanded = !told.hidden;
    };
  }

  function show(most = limit) {
    const words = form.words.value.toLowerCase().split(/\s+/), wanted = form.states.value;
    const found = order.filter((row) =>
      (!wanted || wanted.includes(states[row])) && (!form.front?.checked || front[row]) &&
      words.every((word) => searched[row].includes(word)));
    body.replaceChildren();
    found.slice(0, most).forEach(addRow);
    more.hidden = found.length <= most;
    count.value = `Showing ${Math.min(most, found.length)} of ${found.length}` +
      (found.length < rows.length ? ` that match the filter, out of ${rows.length}.` : ".");
  }

  const headings = add(head, "tr");
  for (const column of columns) {
    const cell = add(headings, "th"), button = add(cell, "button", { title: "Sort", onclick: () => sort(column, cell) });
    for (const part of column.heading.split(/(?<=[._])/)) button.append(part, document.createElement("wbr"));
  }
  form.onsubmit = (event) => event.preventDefault();
  form.oninput = ({ target }) => {
    if (target === form.notes) toggled.clear();
    else limit = FIRST;
    show();
  };
  more.onclick = () => show(limit += MORE);
  // This script comes before page.js, which then measures the table for the paper.
  addEventListener("beforeprint", () => show(Math.max(limit, PRINTED)));
  addEventListener("afterprint", () => show());
  show();
})(document.currentScript.previousElementSibling);
