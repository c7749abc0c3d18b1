// Steps through the pages of a run or a lesson. They are all in the file: see teaching/sharing/web_pages.py.
"use strict";
const pages = [...document.querySelectorAll(".page")];
const [back, next, contents] = ["back", "next", "contents"].map((id) => document.getElementById(id));
const presses = (index) => Number(pages[index].dataset.presses);
let at = 0, pressed = 0;

function show(index, press) {
  const turned = index !== at, focused = document.activeElement;
  [at, pressed] = [index, press];
  pages.forEach((page, i) => page.classList.toggle("away", i !== at));
  for (const part of pages[at].querySelectorAll("[data-from]")) {
    const { from, to = Infinity } = part.dataset;
    part.classList.toggle("away", pressed < Number(from) || pressed > Number(to));
  }
  const question = pages[at].querySelector(".question"), done = pressed === presses(at);
  for (const control of question?.querySelectorAll("button, input") ?? []) {
    control.disabled = done;
    control.classList.toggle("right", done && control.matches(".choice") && control.value === question.dataset.right);
  }
  if (question) question.querySelector(".verdict").textContent = "";
  back.disabled = at === 0 && pressed === 0;
  next.disabled = done && at === pages.length - 1;
  next.textContent = question && pressed === presses(at) - 1 ? "Show answer" : "Next";
  contents.selectedIndex = at;
  document.querySelector("progress").value = (at + (pressed + 1) / (presses(at) + 1)) / pages.length;
  if (focused.disabled) (next.disabled ? back : next).focus();
  if (turned) scrollTo(0, 0);
  else if (pressed && window === top) {
    pages[at].querySelector(`[data-from="${pressed}"]`)?.scrollIntoView({ block: "nearest" });
  }
  // A reload keeps the place. A page inside a notebook has no address to keep it in.
  if (location.protocol !== "about:") history.replaceState(null, "", `#${at + 1}${pressed ? `.${pressed}` : ""}`);
}

function move(by) {
  if (pressed + by >= 0 && pressed + by <= presses(at)) show(at, pressed + by);
  else if (pages[at + by]) show(at + by, by > 0 ? 0 : presses(at - 1));
}

function followAddress() {
  const [, page = 1, press = 0] = /^#(\d+)(?:\.(\d+))?$/.exec(location.hash) ?? [];
  const index = Math.max(0, Math.min(page - 1, pages.length - 1));
  show(index, Math.min(press, presses(index)));
}

// An integer, a decimal or a quotient of two, exactly, as [top, bottom]. Null for any other text.
function fraction(text) {
  const parts = text.replace(/[−–]/g, "-").split("/").map((part) => {
    const found = /^([+-]?)\s*(\d*)(?:[.,](\d*))?(?:[eE]([+-]?\d{1,4}))?$/.exec(part.trim());
    const ambiguous = /^[+-]?[1-9]\d{0,2},\d{3}$/.test(part.trim()); // 1,000 may be one or a thousand
    if (!found || !(found[2] || found[3]) || ambiguous) return null;
    const [, sign, whole, places = "", exponent = 0] = found, power = BigInt(exponent - places.length);
    const digits = BigInt(sign + whole + places);
    return power < 0 ? [digits, 10n ** -power] : [digits * 10n ** power, 1n];
  });
  if (parts.length > 2 || parts.includes(null)) return null;
  const [[a, b], [c, d] = [1n, 1n]] = parts;
  return c ? [a * d, b * c] : null;
}

function mark(question, reply, right) {
  if (right) show(at, presses(at));
  const verdict = question.querySelector(".verdict");
  verdict.textContent = right ? "✓ Right"
    : right === null ? "Type a number, such as 2, 0.25 or -3/2." : `It is not ${reply.slice(0, 40)}. Try again.`;
  verdict.classList.toggle("wrong", !right);
}

for (const question of document.querySelectorAll(".question")) {
  const field = question.querySelector("input"), { right } = question.dataset;
  for (const choice of question.querySelectorAll(".choice")) {
    choice.onclick = () => mark(question, choice.value, choice.value === right);
  }
  if (!field) continue;
  const check = () => {
    const given = fraction(field.value), [above, below] = fraction(right);
    mark(question, field.value, given && given[0] * below === above * given[1]);
  };
  question.querySelector(".check").onclick = check;
  field.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault(); // or it would also press Next, which takes the focus
    check();
  };
}

back.onclick = () => move(-1);
next.onclick = () => move(1);
contents.onchange = () => show(contents.selectedIndex, 0);
addEventListener("hashchange", followAddress);
addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (target.matches("input") && !key.startsWith("Page")) return;
  if (key === " " && target.matches("button, select")) return;
  const by = { ArrowRight: 1, PageDown: 1, " ": event.shiftKey ? -1 : 1, ArrowLeft: -1, PageUp: -1 }[key];
  if (by) move(by);
  else if (key === "Home") show(0, 0);
  else if (key === "End") show(pages.length - 1, presses(pages.length - 1));
  else return;
  event.preventDefault();
});

// A finger that pans a broad picture or a zoomed page is not turning the page.
let touched = null;
addEventListener("touchstart", ({ touches, target }) => {
  const box = target.closest(".picture, .display");
  const pans = (box && box.scrollWidth > box.clientWidth + 1) || visualViewport.scale > 1.01;
  touched = touches.length === 1 && !pans && !target.matches("input") ? touches[0] : null;
});
addEventListener("touchend", ({ changedTouches: [end] }) => {
  if (!touched) return;
  const across = end.clientX - touched.clientX, down = end.clientY - touched.clientY;
  if (Math.abs(across) > 50 && Math.abs(across) > 2 * Math.abs(down)) move(across < 0 ? 1 : -1);
});

document.querySelector("nav").hidden = false;
followAddress();
