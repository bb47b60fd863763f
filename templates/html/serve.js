"use strict";
const byId = (id) => document.getElementById(id);
let file = null; // a copy, since the browser cannot send a file again once Excel has saved it
let running = null;

function fail(text) {
  byId("message").textContent = text;
  byId("message").hidden = !text;
}

// ask adds a question to a group, unless it is there from an earlier try.
function ask(group, field, name, words, control) {
  const list = byId(group).lastElementChild;
  if ([...list.querySelectorAll("[data-name]")].some((other) => other.dataset.name === name)) return;
  Object.assign(control.dataset, { field, name });
  const label = document.createElement("label");
  label.append(words, control);
  list.append(label);
  byId(group).hidden = false;
}

function finish(answer) {
  fail(answer.error || (answer.errors || []).join("\n"));
  for (const { name, unit } of answer.missing || []) {
    const input = document.createElement("input");
    if (unit.startsWith("share")) input.placeholder = "such as 25%";
    ask("missing", "set", name, `${name} (${unit})`, input);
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
  byId("report").src = answer.report + "view";
  byId("done").hidden = byId("report").hidden = false;
}

function form() {
  const data = new FormData();
  data.append("as-of", byId("as-of").value);
  data.append("months", byId("months").value);
  for (const control of byId("questions").querySelectorAll("[data-name]")) {
    if (control.value.trim()) data.append(control.dataset.field, `${control.dataset.name}=${control.value}`);
  }
  if (byId("previous").files.length) data.append("previous", byId("previous").files[0]);
  data.append("file", file);
  return data;
}

// follow shows the progress in each line of the answer, and returns the last.
async function follow(response) {
  if (!response.ok) return { error: await response.text() };
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", part; !(part = await reader.read()).done; ) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop();
    for (const event of lines.map((line) => JSON.parse(line))) {
      if (!event.stage) return event;
      byId("stage").textContent = `${file.name}: ${event.stage.toLowerCase()}…`;
      document.querySelector("progress").value = event.share || 0;
    }
  }
  throw new Error("the answer was cut short");
}

async function plan() {
  running?.abort();
  const mine = (running = new AbortController());
  fail("");
  byId("done").hidden = byId("report").hidden = byId("questions").hidden = true;
  byId("stage").textContent = `${file.name}: sending…`;
  document.querySelector("progress").value = 0;
  byId("working").hidden = false;
  try {
    finish(await follow(await fetch("/plan", { method: "POST", body: form(), signal: mine.signal })));
  } catch {
    if (!mine.signal.aborted) fail("lotwise does not answer. If its window was closed, start it again.");
  }
  if (running === mine) byId("working").hidden = true;
}

async function choose(files) {
  const most = Number(byId("file").dataset.most);
  if (files.length !== 1) return fail("Drop one file at a time here, or several on the lotwise program itself.");
  if (files[0].size > most) return fail(`The page takes files of up to ${most >> 20} MB. Drop a larger one on the program itself.`);
  const another = file?.name !== files[0].name;
  try {
    file = new File([await files[0].arrayBuffer()], files[0].name);
  } catch {
    return fail(`${files[0].name} cannot be read. Is it a folder?`);
  }
  for (const group of another ? ["missing", "unclear"] : []) {
    byId(group).lastElementChild.replaceChildren();
    byId(group).hidden = true;
  }
  byId("file").value = ""; // so that the same file can be chosen again
  return plan();
}

byId("file").addEventListener("change", (event) => event.target.files.length && choose([...event.target.files]));
byId("questions").addEventListener("submit", (event) => {
  event.preventDefault();
  plan();
});
for (const kind of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(kind, (event) => {
    if (event.target === byId("previous")) return;
    event.preventDefault();
    byId("drop").classList.toggle("over", kind === "dragover");
    if (kind === "drop" && event.dataTransfer.files.length) choose([...event.dataTransfer.files]);
  });
}
