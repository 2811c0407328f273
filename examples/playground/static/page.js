// The server does the matching. This file asks it about each change of the form.
import { $ } from "./dom.js";
import { draw } from "./draw.js";
import { examples } from "./examples.js";
import { fillForm, insertWithSymbols, readForm, restoreDraft, save, saveDraft, saved, withoutSymbols } from "./form.js";

const copyButtons = [...document.querySelectorAll("[data-copy]")];

// Asking

// These are in milliseconds. The page asks once typing has stopped for typingPause. It says that it
// is waiting after slowAnswer, and gives up after noAnswer.
const typingPause = 100, slowAnswer = 600, noAnswer = 20_000;

let answer, request, askTimer, waitTimer;

// expire says that what is drawn is no longer the answer to the form.
function expire() {
  request?.abort();
  clearTimeout(askTimer);
  clearTimeout(waitTimer);
  document.body.setAttribute("aria-busy", "true");
  for (const button of copyButtons) button.disabled = true;
}

async function ask() {
  expire();
  waitTimer = setTimeout(() => ($("waiting").hidden = false), slowAnswer);
  const { signal } = (request = new AbortController());
  const question = readForm();
  question.text = withoutSymbols(question.text);
  const reply = await fetch("try", { method: "POST", body: JSON.stringify(question), signal: AbortSignal.any([signal, AbortSignal.timeout(noAnswer)]) })
    .then((response) => response.json())
    .catch(() => ({ problem: { message: "The playground's server does not answer. Is it still running? Press Enter in the pattern to ask again." } }));
  if (signal.aborted) return;
  answer = reply;
  draw(answer, question);
  clearTimeout(waitTimer);
  $("waiting").hidden = true;
  document.body.setAttribute("aria-busy", "false");
  for (const button of copyButtons) button.disabled = Boolean(answer.problem);
}

// Events

function changed() {
  expire();
  askTimer = setTimeout(() => {
    save();
    ask();
  }, typingPause);
}

// showExample selects an example by its number, or for "" none, and shows its lesson.
function showExample(number) {
  $("example").value = number;
  $("lesson").textContent = examples[number]?.lesson ?? "";
  $("lesson").hidden = !examples[number];
}

function edited() {
  showExample("");
  changed();
}

// An example gets a place of its own in the history, so that Back returns to the user's work. The next example takes over that place.
function chooseExample() {
  const number = $("example").value, replacesWork = $("lesson").hidden;
  if (!number) return;
  $("example").value = "";
  if (replacesWork) save();
  fillForm(examples[number]);
  showExample(number);
  save(replacesWork || !history.state ? "pushState" : "replaceState");
  ask();
}

function load() {
  const state = saved();
  fillForm(state?.form ?? examples[0]);
  showExample(state?.example ?? "0");
  if (history.state) save(); // a draft is not in the address yet
  ask();
}

async function copy(button) {
  const id = button.dataset.copy, label = (button.dataset.label ??= button.textContent);
  try {
    await navigator.clipboard.writeText(answer[id]);
    button.textContent = "Copied";
  } catch { // a page that is not on loopback or HTTPS has no clipboard
    $(id).textContent = answer[id];
    getSelection().selectAllChildren($(id));
    button.textContent = "Selected: press Ctrl+C";
  }
  setTimeout(() => (button.textContent = label), 1500);
}

$("example").append(...examples.map((example, i) => new Option(example.name, i)));
$("example").onchange = chooseExample;
$("form").oninput = edited;
$("form").onsubmit = (event) => {
  event.preventDefault();
  save();
  ask();
};
$("text").onpaste = (event) => insertWithSymbols(event, event.clipboardData.getData("text/plain"));
$("text").onbeforeinput = (event) => insertWithSymbols(event, event.data ?? "");
$("flags").oninput = changed;
$("others").onclick = ({ target }) => {
  if (!target.matches("button")) return;
  $("syntax").value = target.value;
  $("syntax").focus();
  edited();
};
for (const button of copyButtons) button.onclick = () => copy(button);
window.onpagehide = saveDraft;
window.onpopstate = load;
restoreDraft();
load();
