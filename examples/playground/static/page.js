// The server does the matching. This file keeps the form and the URL's fragment alike, and draws
// each answer. All that the user has typed goes into the page as text nodes, never as HTML.
import { examples } from "./examples.js";

const $ = (id) => document.getElementById(id);
const boxes = (id) => [...$(id).querySelectorAll("input")];
const checked = (id) => boxes(id).filter((box) => box.checked).map((box) => box.value);

function element(tag, className, ...children) {
  const e = document.createElement(tag);
  e.className = className;
  e.append(...children);
  return e;
}

// The state

function readForm() {
  return {
    pattern: $("pattern").value,
    syntax: $("syntax").value,
    switches: checked("switches"),
    text: $("text").value,
    flag: checked("flags").reduce((sum, bit) => sum + Number(bit), 0),
  };
}

function fillForm({ pattern = "", syntax, switches = [], text = "", flag = 0, lesson = "" }) {
  $("pattern").value = pattern;
  $("syntax").value = syntax;
  $("syntax").value ||= "lpc";
  $("text").value = text;
  for (const box of boxes("switches")) box.checked = switches.includes(box.value);
  for (const box of boxes("flags")) box.checked = (flag & box.value) !== 0;
  showLesson(lesson);
}

function showLesson(lesson) {
  $("lesson").textContent = lesson;
  $("lesson").hidden = !lesson;
}

function loadFragment() {
  const saved = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  fillForm("pattern" in saved ? { ...saved, switches: saved.switches?.split(","), lesson: "" } : examples[0]);
  ask();
}

// A text area draws nothing for ESC, so it holds the symbol of the Escape key, which is as long.
function showEscapes() {
  const { value, selectionStart, selectionEnd } = $("text");
  if (value.includes("\x1b")) {
    $("text").value = value.replaceAll("\x1b", "⎋");
    $("text").setSelectionRange(selectionStart, selectionEnd);
  }
}

// Asking

let timer, request;

function changed() {
  request?.abort();
  document.body.setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = setTimeout(() => {
    history.replaceState(null, "", "#" + new URLSearchParams(readForm()));
    ask();
  }, 100);
}

async function ask() {
  request?.abort();
  const { signal } = (request = new AbortController());
  showEscapes();
  const question = readForm();
  question.text = question.text.replaceAll("⎋", "\x1b");
  let answer;
  try {
    answer = await (await fetch("try", { method: "POST", body: JSON.stringify(question), signal })).json();
  } catch {
    answer = { problem: { message: "The playground's server does not answer. Is it still running?" } };
  }
  if (!signal.aborted) {
    draw(answer, question);
    document.body.setAttribute("aria-busy", "false");
  }
}

// Drawing

const groupClass = (group) => "group-" + (group ? ((group - 1) % 6) + 1 : 0);
const groupTitle = (group, names) => (group ? [group, names[group]].join(" ").trim() : "Match");

function draw(answer, question) {
  drawProblem(answer.problem);
  $("hints").replaceChildren(...(answer.hints ?? []).map((hint) => element("li", "", hint)));
  $("others").replaceChildren(...(answer.others ?? []).map(drawReading));
  $("others-section").hidden = !answer.others;
  $("flag").textContent = question.flag;
  for (const id of ["explanation", "returned", "go", "lua"]) $(id).textContent = answer[id] ?? "";
  for (const button of document.querySelectorAll("[data-copy]")) button.disabled = Boolean(answer.problem);

  const matches = answer.matches ?? [];
  const shown = matches.length < answer.matchCount ? `, of which the first ${matches.length} are shown` : "";
  $("count").textContent = answer.problem ? "" : (answer.matchCount || "none") + shown;
  $("coloured").hidden = !answer.coloured;
  $("lines").classList.toggle("terminal", Boolean(answer.coloured));
  $("lines").replaceChildren(...(answer.lines ?? []).map((line) => element("li", "", ...line.map((s) => drawSegment(s, answer.groupNames)))));
  $("groups-box").hidden = matches.length === 0;
  $("groups").replaceChildren(...(matches.length ? drawGroups(matches, answer.groupNames) : []));
}

function drawProblem(problem) {
  $("problem").hidden = !problem;
  $("pattern").setAttribute("aria-invalid", Boolean(problem?.place));
  $("message").textContent = problem?.message ?? "";
  const [before, at, after] = problem?.place ?? [];
  $("place").replaceChildren(...(at ? [before, element("mark", "", at), after] : []));
}

function drawSegment({ text, match, group = 0, colour = "", background = "", attributes = "" }, names) {
  const span = element("span", attributes, text);
  const isReversed = attributes.includes("reverse");
  span.style.color = isReversed ? background || "var(--terminal)" : colour;
  span.style.backgroundColor = isReversed ? colour || "var(--ansi-7)" : background;
  if (!match) return span;
  const mark = element("mark", `${groupClass(group)} ${text ? "" : "empty"} ${match % 2 ? "" : "even"}`, span);
  mark.title = group ? "Group " + groupTitle(group, names) : text ? "Match" : "An empty match";
  return mark;
}

function drawGroups(matches, names) {
  const heads = names.map((_, group) => element("th", "", element("mark", groupClass(group), groupTitle(group, names))));
  const cell = (text) => (text ? element("td", "code", text) : element("td", "note", text === null ? "took no part" : "empty"));
  const rows = matches.map(({ line, groups }) => element("tr", "", element("td", "note", line), ...groups.map(cell)));
  return [element("thead", "", element("tr", "", element("th", "", "Line"), ...heads)), element("tbody", "", ...rows)];
}

function drawReading({ syntaxes, difference }) {
  const buttons = syntaxes.map((syntax) => {
    const button = element("button", "", [...$("syntax").options].find((option) => option.value === syntax).text);
    button.title = "Switch to this syntax";
    button.onclick = () => {
      $("syntax").value = syntax;
      $("syntax").focus();
      edited();
    };
    return button;
  });
  return element("li", difference ? "differs" : "", ...buttons, element("span", "", difference || "The same matches and groups."));
}

// Events

function edited() {
  $("example").value = "";
  showLesson("");
  changed();
}

async function copy(button) {
  const code = $(button.dataset.copy), label = (button.dataset.label ??= button.textContent);
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = "Copied";
  } catch { // a page that is not on loopback or HTTPS has no clipboard
    getSelection().selectAllChildren(code);
    button.textContent = "Selected: press Ctrl+C";
  }
  setTimeout(() => (button.textContent = label), 1500);
}

$("example").append(...examples.map((example, i) => new Option(example.name, i)));
$("example").onchange = () => {
  if ($("example").value) fillForm(examples[$("example").value]);
  changed();
};
$("form").oninput = edited;
$("form").onsubmit = (event) => event.preventDefault();
$("flags").oninput = changed;
for (const button of document.querySelectorAll("[data-copy]")) button.onclick = () => copy(button);
window.onhashchange = loadFragment;
loadFragment();
