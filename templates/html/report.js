"use strict";
// Sorts and searches each long table. Only the rows that show are in the
// document, which keeps a table of thousands quick.
for (const section of document.querySelectorAll(".list")) {
  const body = section.querySelector("tbody");
  const search = section.querySelector("input");
  const more = section.querySelector(".more");
  const headers = [...section.querySelectorAll("th")];
  const rows = [...body.rows];
  const texts = new Map();
  const collator = new Intl.Collator(undefined, { numeric: true });
  let limit = Number(section.dataset.step);

  const textOf = (row) => {
    if (!texts.has(row)) texts.set(row, [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase());
    return texts.get(row);
  };

  const show = () => {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const found = rows.filter((row) => words.every((word) => textOf(row).includes(word)));
    const shown = found.slice(0, limit);
    for (const row of shown) row.hidden = false;
    body.replaceChildren(...shown);
    const count = (list) => list.length.toLocaleString("en");
    section.querySelector(".count").textContent =
      `Showing ${count(shown)} of ${count(found)}${words.length ? " that match" : ""}.`;
    more.hidden = shown.length === found.length;
  };

  const sortBy = (header, column) => {
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of headers) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const keys = new Map(rows.map((row) => {
      const cell = row.cells[column];
      return [row, "v" in cell.dataset ? Number(cell.dataset.v) : cell.textContent];
    }));
    rows.sort((first, second) => {
      const a = keys.get(first), b = keys.get(second);
      if (a === "" || b === "") return (a === "") - (b === ""); // blanks go last either way
      return sign * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(a, b));
    });
    show();
  };

  headers.forEach((header, column) => {
    const button = document.createElement("button");
    button.type = "button";
    button.append(...header.childNodes);
    header.append(button);
    header.addEventListener("click", () => sortBy(header, column));
  });
  search.hidden = false;
  search.addEventListener("input", show);
  more.addEventListener("click", () => {
    limit += 1000;
    show();
  });
  show();
}

// A purchase order is copied or printed without the notes that are for the buyer.
const forSupplier = (purchase) => {
  const copy = purchase.cloneNode(true);
  copy.querySelectorAll(".private").forEach((note) => note.remove());
  return copy;
};
const actions = {
  async Copy(purchase, button) {
    const copy = forSupplier(purchase);
    const lineOf = (part) => (part.cells ? [...part.cells].map((cell) => cell.textContent.trim()).join("\t") : part.textContent.trim());
    const text = [...copy.querySelectorAll("h3, p, tr")].map(lineOf).join("\n");
    try {
      await navigator.clipboard.write([new ClipboardItem({ "text/plain": text, "text/html": copy.outerHTML })]);
      button.textContent = "Copied";
    } catch {
      button.textContent = "This browser does not allow copying";
    }
  },
  Print(purchase) {
    const copy = document.body.appendChild(forSupplier(purchase));
    copy.classList.add("alone");
    addEventListener("afterprint", () => copy.remove(), { once: true });
    print();
  },
};
for (const purchase of document.querySelectorAll(".purchase")) {
  const bar = purchase.appendChild(document.createElement("p"));
  bar.className = "private actions";
  for (const [name, act] of Object.entries(actions)) {
    const button = bar.appendChild(Object.assign(document.createElement("button"), { type: "button", textContent: name }));
    button.addEventListener("click", () => act(purchase, button));
  }
}

// What is folded opens when a link points at it, and all of it for printing.
const openTarget = () => {
  const target = document.getElementById(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
};
addEventListener("hashchange", openTarget);
openTarget();
addEventListener("beforeprint", () => {
  const folded = [...document.querySelectorAll("details:not([open])")];
  for (const details of folded) details.open = true;
  addEventListener("afterprint", () => folded.forEach((details) => (details.open = false)), { once: true });
});
