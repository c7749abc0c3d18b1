// A worksheet to fill in. This script keeps and saves what the student enters; `cograph mark` checks it.
"use strict";

const byId = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const copyOf = (id) => byId(id).content.firstElementChild.cloneNode(true);
const settings = JSON.parse(byId("data").textContent);
const versions = new Map(all("template[data-version]").map((each) => [each.dataset.version, each]));
const nameField = byId("name");
const versionField = byId("version");
const thisPage = [...versions.values()][0].dataset.sheet;
const currentSheet = () => versions.get(versionField.value)?.dataset.sheet;

// The browser may refuse to store anything. The answers then last as long as the page is open.
const unstored = new Map();

function keep(key, value) {
  try {
    localStorage.setItem(`cograph-lab/${key}`, JSON.stringify(value));
    unstored.delete(key);
  } catch {
    unstored.set(key, value);
    byId("unkept").hidden = false;
  }
}

function kept(key) {
  try {
    return unstored.get(key) ?? JSON.parse(localStorage.getItem(`cograph-lab/${key}`));
  } catch {
    return null;
  }
}

function addFields(section) {
  const vertices = JSON.parse(section.dataset.vertices);
  const answer = copyOf(section.dataset.kind);
  for (let step = 1; section.dataset.kind === "steps" && step < vertices.length; step++) {
    const row = answer.querySelector("tbody").appendChild(copyOf("step"));
    row.cells[0].textContent = step;
    for (const field of all("[name]", row)) {
      field.setAttribute("aria-label", `Step ${step}, ${field.getAttribute("aria-label")}`);
    }
  }
  for (const list of all(".vertex", answer)) list.append(...["", ...vertices].map((v) => new Option(v, v)));
  for (const field of all("input", answer)) {
    Object.assign(field, { maxLength: settings.longest, autocomplete: "off", autocapitalize: "off", spellcheck: false });
  }
  answer.insertBefore(copyOf("unread"), answer.querySelector(":scope > .muted"));
  section.querySelector(".work").append(answer);
}

function entriesOf(part) {
  return Object.fromEntries(all("[name]", part).map((field) => [field.name, field.value]));
}

function fill(part, entries) {
  for (const field of all("[name]", part)) field.value = entries?.[field.name] ?? "";
}

function answers() {
  return all("section").map((section) =>
    section.dataset.kind === "steps" ? { steps: all("tbody tr", section).map(entriesOf) } : entriesOf(section));
}

// After "yes" a cotree is asked for, and after "no" a path.
function showFollowUps() {
  for (const part of all("[data-if]")) part.hidden = part.dataset.if !== part.parentNode.querySelector("select").value;
}

// Marks the entries that are no numbers, and says whether there is one. The field being typed in may be half written.
function showUnread(section, typing) {
  const unread = [];
  for (const field of all("input:not([name=cotree])", section)) {
    const endings = field === typing ? ["", "1", ")", "1)"] : [""];
    const fine = !field.value.trim() || endings.some((ending) => isNumber(field.value + ending));
    field.setAttribute("aria-invalid", !fine);
    if (!fine) unread.push(`“${field.value.trim()}”`);
  }
  const example = section.dataset.kind === "steps" ? "-3/2" : "2";
  const text = unread.length ? `Not a number: ${unread.join(", ")}. Write it like ${example}.` : "";
  const line = section.querySelector(".unread");
  if (line.textContent !== text) line.textContent = text;
  return unread.length > 0;
}

function restoreAnswers() {
  const earlier = kept(`answers/${currentSheet()}`);
  all("section").forEach((section, index) => {
    fill(section, earlier?.[index]);
    all("tbody tr", section).forEach((row, step) => fill(row, earlier?.[index]?.steps?.[step]));
    showUnread(section);
  });
  showFollowUps();
}

function showVersion() {
  const template = versions.get(versionField.value);
  byId("exercises").replaceChildren(template?.content.cloneNode(true) ?? "");
  all("section").forEach(addFields);
  byId("start").hidden = Boolean(template);
  byId("finish").hidden = !template;
  say("");
  restoreAnswers();
}

function keepStudent() {
  keep(`student/${thisPage}`, { name: nameField.value, version: versionField.value });
}

function say(text, problem = "") {
  const warning = Object.assign(document.createElement("span"), { className: "problem", textContent: problem });
  byId("status").replaceChildren(text, problem && warning);
}

// A row of steps may stay empty, but not half filled.
function isIncomplete(section) {
  const filled = (field) => field.value.trim() !== "";
  const fields = all("[name]", section).filter((field) => !field.closest("[hidden]"));
  const rows = all("tbody tr", section).map((row) => all("[name]", row)).filter((row) => row.some(filled));
  return !(rows.length ? rows.flat() : fields).every(filled);
}

function save() {
  const name = nameField.value.trim();
  if (!name) {
    say("", "Enter your name at the top, and save again.");
    nameField.focus();
    nameField.reportValidity();
    return;
  }
  const number = Number(versionField.value);
  const file = { format: settings.format, version: settings.version, sheet: currentSheet(), number, name, answers: answers() };
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([JSON.stringify(file) + "\n"], { type: "application/json" }));
  const words = `${settings.stem} ${name}`.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["answers"];
  link.download = `${[...words.join("-")].slice(0, 60).join("")}.json`;
  link.click();
  const listed = (lead, applies) => {
    const titles = all("section").filter((section) => applies(section)).map((section) => section.querySelector("h2").textContent);
    return titles.length ? [`${lead}: ${titles.join(", ")}.`] : [];
  };
  const warnings = [...listed("Not a number in", showUnread), ...listed("Still incomplete", isIncomplete)];
  say(`Saved. Look for ${link.download} among your downloads.`, warnings.join(" "));
}

function clear() {
  if (!confirm("Clear your name and your answers from this browser?")) return;
  for (const template of versions.values()) {
    if (kept(`answers/${template.dataset.sheet}`)) keep(`answers/${template.dataset.sheet}`, null);
  }
  nameField.value = "";
  keepStudent();
  showVersion();
}

// An address that ends in #7 opens version 7.
function start() {
  const student = kept(`student/${thisPage}`);
  const choices = [location.hash.slice(1), student?.version, versions.size === 1 ? [...versions.keys()][0] : ""];
  nameField.value = student?.name ?? "";
  versionField.value = choices.find((choice) => versions.has(choice)) ?? "";
  showVersion();
}

versionField.append(...[...(versions.size > 1 ? [""] : []), ...versions.keys()].map((v) => new Option(v, v)));
Object.assign(nameField, { maxLength: settings.longest, required: true });
nameField.addEventListener("input", keepStudent);
versionField.addEventListener("change", () => {
  keepStudent();
  if (location.hash) history.replaceState(null, "", `#${versionField.value}`);
  showVersion();
});
byId("exercises").addEventListener("input", ({ target }) => {
  keep(`answers/${currentSheet()}`, answers());
  showUnread(target.closest("section"), target);
  showFollowUps();
  say("");
});
byId("exercises").addEventListener("focusout", ({ target }) => showUnread(target.closest("section")));
byId("save").addEventListener("click", save);
byId("clear").addEventListener("click", clear);
addEventListener("hashchange", start);
// With the page open twice, each follows the other, so that neither overwrites newer answers.
addEventListener("storage", (event) => event.key?.endsWith(`answers/${currentSheet()}`) && restoreAnswers());
start();
