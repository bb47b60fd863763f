"use strict";
const byId = (id) => document.getElementById(id);
let files = []; // as dropped; they are read afresh for each try, so that none is planned as it once was
let running = null;

function fail(text) {
  byId("message").textContent = text;
  byId("message").hidden = !text;
}

// ask adds a question to a group, unless it is there from an earlier try.
function ask(group, field, name, words, control, hint) {
  const list = byId(group).lastElementChild;
  let label = [...list.querySelectorAll("[data-name]")].find((other) => other.dataset.name === name)?.parentElement;
  if (!label) {
    Object.assign(control.dataset, { field, name });
    label = document.createElement("label");
    label.append(words, control, document.createElement("small"));
    list.append(label);
  }
  label.lastElementChild.textContent = hint || "";
  byId(group).hidden = false;
}

function finish(answer) {
  fail(answer.error || (answer.errors || []).join("\n"));
  for (const { name, unit, proposal } of answer.missing || []) {
    const input = document.createElement("input");
    if (unit.startsWith("share")) input.placeholder = "such as 25%";
    ask("missing", "set", name, `${name} (${unit})`, input, proposal && `Proposed: ${proposal}.`);
    if (proposal) byId("proposed").hidden = false;
  }
  for (const header of answer.unclear || []) {
    ask("unclear", "column", header, header, byId("meanings").content.firstElementChild.cloneNode(true));
  }
  byId("unclear").open = !answer.report;
  byId("questions").hidden = !answer.report && !byId("questions").querySelector("[data-name]");
  if (!answer.report) return;
  byId("outcome").textContent = answer.outcome;
  byId("workbook").href = answer.report + "workbook";
  byId("page").href = answer.report + "page";
  byId("settings").href = answer.report + "settings";
  byId("keep").hidden = !answer.settings;
  byId("report").src = answer.report + "view";
  byId("done").hidden = byId("report").hidden = false;
}

function form(copies) {
  const data = new FormData();
  data.append("as-of", byId("as-of").value);
  data.append("months", byId("months").value);
  for (const control of byId("questions").querySelectorAll("[data-name]")) {
    if (control.value.trim()) data.append(control.dataset.field, `${control.dataset.name}=${control.value}`);
  }
  if (byId("previous").files.length) data.append("previous", byId("previous").files[0]);
  if (!byId("proposed").hidden && byId("assume").checked) data.append("assume", "yes");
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

async function plan(again) {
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
    finish(await follow(await fetch("/plan", { method: "POST", body: form(copies), signal: mine.signal })));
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
  for (const group of others ? ["missing", "unclear"] : []) {
    byId(group).lastElementChild.replaceChildren();
    byId(group).hidden = byId("proposed").hidden = true;
  }
  byId("file").value = ""; // so that the same file can be chosen again
  return plan(false);
}

byId("file").addEventListener("change", (event) => event.target.files.length && choose([...event.target.files]));
byId("questions").addEventListener("submit", (event) => {
  event.preventDefault();
  plan(true);
});
for (const kind of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(kind, (event) => {
    if (event.target === byId("previous")) return;
    event.preventDefault();
    byId("drop").classList.toggle("over", kind === "dragover");
    if (kind === "drop" && event.dataTransfer.files.length) choose([...event.dataTransfer.files]);
  });
}
