"use strict";
const byId = (id) => document.getElementById(id);
let files = []; // as dropped; they are read afresh for each try, so that none is planned as it once was
let running = null;
let lastOrders = ""; // the answer to whether they were placed, for these files only

function fail(text) {
  byId("message").textContent = text;
  byId("message").hidden = !text;
}

// meanings are the sheets' kinds and the columns' meanings that the planner chose, by form field and name.
const meanings = { sheet: new Map(), column: new Map() };
const copyOf = (template) => template.content.firstElementChild.cloneNode(true);

// ask adds a question to a group, unless it is there from an earlier try. It fills in what is proposed, but never over an answer.
function ask(group, { name, also = "", unit, words, value = "", choices, assumed, proposal, keep }) {
  const list = byId(group).lastElementChild;
  let control = [...list.querySelectorAll("[data-name]")].find((other) => other.dataset.name === name);
  if (!control) {
    control = document.createElement(choices ? "select" : "input");
    for (const [key, text] of choices || []) control.add(new Option(text, key));
    control.placeholder = assumed ? "blank to let lotwise propose" : "";
    control.value = "";
    Object.assign(control.dataset, { name, also, filled: "" });
    const label = document.createElement("label");
    label.append(words || `${name} (${unit})`, control, document.createElement("small"));
    list.append(label);
  }
  if (control.value === control.dataset.filled && !keep && value) control.value = control.dataset.filled = value;
  if (assumed) control.dataset.assumed = "yes";
  control.nextElementSibling.textContent = proposal ? `Proposed: ${proposal}.` : "";
  byId(group).hidden = false;
}

function columnRow(sheet, column, isShared) {
  const row = document.createElement("tr");
  row.insertCell().textContent = column.header || "(no header)";
  row.insertCell().textContent = (column.values || []).join(" · ");
  const cell = row.insertCell();
  if (column.fixed) {
    cell.textContent = column.taken_for || "";
    return row;
  }
  const menu = copyOf(document.querySelector(`[data-menu="${sheet.kind}"]`) || document.querySelector("[data-menu]"));
  const name = isShared ? `${sheet.name}!${column.header}` : column.header;
  const meaning = meanings.column.get(name) || column.taken_for || "ignore";
  if (![...menu.options].some((option) => option.value === meaning)) menu.add(new Option(meaning), 1);
  menu.value = meaning;
  menu.dataset.name = name;
  menu.ariaLabel = `What ${column.header} is`;
  menu.addEventListener("change", () => meanings.column.set(name, menu.value));
  row.className = column.in_doubt && !meanings.column.has(name) ? "warning" : "";
  cell.append(menu);
  return row;
}

function showSheets(sheets) {
  const headers = sheets.flatMap((sheet) => (sheet.columns || []).map((column) => column.header));
  byId("sheets").replaceChildren(...sheets.map((sheet) => {
    const section = copyOf(byId("sheet"));
    const menu = section.querySelector("select");
    section.querySelector("span").textContent = sheet.name.replace(/^\[(.*?)\]/, "$1 ").trim();
    section.querySelector("h4").className = sheet.in_doubt ? "warning" : "";
    section.querySelector("p").textContent = `That is because ${sheet.reason}.`;
    menu.value = sheet.kind;
    menu.dataset.sheet = sheet.name;
    menu.addEventListener("change", () => {
      meanings.sheet.set(sheet.name, menu.value);
      plan(true, "always"); // its columns now read otherwise
    });
    const isShared = (column) => headers.indexOf(column.header) !== headers.lastIndexOf(column.header);
    section.querySelector("tbody").append(...(sheet.columns || []).map((column) => columnRow(sheet, column, isShared(column))));
    section.querySelector(".scroll").hidden = !sheet.columns;
    return section;
  }));
}

function finish(answer) {
  fail(answer.error || (answer.errors || []).join("\n"));
  for (const question of answer.missing || []) ask("missing", question);
  // Once a report stands, nothing is filled in that it did not go by.
  for (const question of answer.wishes || []) ask("wishes", answer.report ? { ...question, keep: true } : question);
  byId("proposed").hidden = !byId("missing").querySelector("[data-assumed]");
  if (answer.sheets) showSheets(answer.sheets);
  byId("step").open = !answer.report;
  byId("questions").hidden = !byId("sheets").firstChild;
  byId("questions").querySelector("button").textContent = answer.report ? "Plan again" : "Plan";
  if (!answer.report) return;
  byId("outcome").textContent = answer.outcome;
  byId("last-orders").hidden = !answer.question;
  byId("last-orders").firstElementChild.textContent = answer.question || "";
  byId("workbook").href = answer.report + "workbook";
  byId("page").href = answer.report + "page";
  byId("settings").href = answer.report + "settings";
  byId("keep").hidden = !answer.settings;
  byId("report").src = answer.report + "view";
  byId("done").hidden = byId("report").hidden = false;
}

function form(copies, review) {
  const data = new FormData();
  data.append("review", review);
  data.append("as-of", byId("as-of").value);
  data.append("months", byId("months").value);
  for (const { value, dataset } of document.querySelectorAll(".fields [data-name]")) {
    if (dataset.assumed && (!value.trim() || value === dataset.filled)) data.append("assume", "yes");
    else if (value.trim()) [dataset.name, dataset.also].filter(Boolean).forEach((name) => data.append("set", `${name}=${value}`));
  }
  for (const [field, chosen] of Object.entries(meanings)) {
    for (const [name, meaning] of chosen) data.append(field, `${name}=${meaning}`);
  }
  if (lastOrders) data.append("set", `Last orders=${lastOrders}`);
  if (byId("previous").files.length) data.append("previous", byId("previous").files[0]);
  for (const copy of copies) data.append("file", copy);
  return data;
}

// readFiles returns the files as they are now. A browser refuses to read one that has changed since it was dropped.
async function readFiles(again) {
  const copies = [];
  for (const file of files) {
    try {
      copies.push(new File([await file.arrayBuffer()], file.name));
    } catch {
      fail(again ? `${file.name} has changed. Drop it here again${files.length > 1 ? ", with the others" : ""}; your answers are kept.`
        : `${file.name} cannot be read. Is it a folder?`);
      return null;
    }
  }
  return copies;
}

const title = () => files.map((file) => file.name).join(", ");

// follow shows the progress in each line of the answer, and returns the last.
async function follow(response) {
  if (!response.ok) return { error: await response.text() };
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", part; !(part = await reader.read()).done; ) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop();
    for (const event of lines.map((line) => JSON.parse(line))) {
      if (!event.stage) return event;
      byId("stage").textContent = `${title()}: ${event.stage.toLowerCase()}…`;
      document.querySelector("progress").value = event.share || 0;
    }
  }
  throw new Error("the answer was cut short");
}

async function plan(again, review = "") {
  running?.abort();
  const mine = (running = new AbortController());
  fail("");
  byId("done").hidden = byId("report").hidden = byId("working").hidden = true;
  const copies = await readFiles(again);
  if (!copies) return;
  byId("questions").hidden = true;
  byId("stage").textContent = `${title()}: sending…`;
  document.querySelector("progress").value = 0;
  byId("working").hidden = false;
  try {
    finish(await follow(await fetch("/plan", { method: "POST", body: form(copies, review), signal: mine.signal })));
  } catch {
    if (!mine.signal.aborted) fail("lotwise does not answer. If its window was closed, start it again.");
  }
  if (running === mine) byId("working").hidden = true;
}

function choose(chosen) {
  const most = Number(byId("file").dataset.most);
  if (chosen.reduce((size, file) => size + file.size, 0) > most) {
    return fail(`The page takes files of up to ${most >> 20} MB. Drop a larger one on the program itself.`);
  }
  const others = !chosen.some((file) => files.some((earlier) => earlier.name === file.name));
  files = chosen;
  lastOrders = "";
  if (others) {
    for (const group of ["missing", "wishes"]) {
      byId(group).lastElementChild.replaceChildren();
      byId(group).hidden = true;
    }
    for (const chosen of Object.values(meanings)) chosen.clear();
  }
  byId("sheets").replaceChildren();
  byId("file").value = ""; // so that the same file can be chosen again
  return plan(false, others ? "doubt" : "");
}

byId("file").addEventListener("change", (event) => event.target.files.length && choose([...event.target.files]));
byId("questions").addEventListener("submit", (event) => {
  event.preventDefault();
  plan(true);
});
for (const button of byId("last-orders").querySelectorAll("button")) {
  button.addEventListener("click", () => {
    lastOrders = button.value;
    plan(true);
  });
}
for (const kind of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(kind, (event) => {
    if (event.target === byId("previous")) return;
    event.preventDefault();
    byId("drop").classList.toggle("over", kind === "dragover");
    if (kind === "drop" && event.dataTransfer.files.length) choose([...event.dataTransfer.files]);
  });
}
