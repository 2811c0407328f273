// This file reads and fills the form, and keeps it in the browser's history, so that a reload,
// the Back button or a link brings it back.
import { $, element } from "./dom.js";

const boxes = (id) => [...$(id).querySelectorAll("input")];
const checked = (id) => boxes(id).filter((box) => box.checked).map((box) => box.value);

export function readForm() {
  return {
    pattern: $("pattern").value,
    syntax: $("syntax").value,
    switches: checked("switches"),
    text: $("text").value,
    flag: checked("flags").reduce((sum, bit) => sum + Number(bit), 0),
  };
}

export function fillForm({ pattern = "", syntax, switches = [], text = "", flag = 0 }) {
  $("pattern").value = pattern;
  $("syntax").value = syntax;
  $("syntax").value ||= "lpc";
  $("text").value = withSymbols(text);
  for (const box of boxes("switches")) box.checked = switches.includes(box.value);
  for (const box of boxes("flags")) box.checked = (flag & box.value) !== 0;
}

// A text area draws nothing for ESC, and turns CR into a line feed, so it holds their symbols. A CR beside a line feed changes nothing, and is dropped.
const withSymbols = (text) => text.replace(/\r?\n\r?/g, "\n").replaceAll("\r", "⏎").replaceAll("\x1b", "⎋");
export const withoutSymbols = (text) => text.replaceAll("⏎", "\r").replaceAll("⎋", "\x1b");

// insertWithSymbols takes over a paste or a drop that needs symbols. Only execCommand lets Ctrl+Z undo it.
export function insertWithSymbols(event, text) {
  if (!/\x1b|\n\r|\r(?!\n)/.test(text)) return;
  event.preventDefault();
  // Chromium's insertText takes 3 s for 1,500 lines. Its insertHTML is quick, and in a text area gives only text.
  // Firefox refuses insertHTML in a text area, but its insertText is quick.
  const plain = withSymbols(text);
  document.execCommand("insertHTML", false, element("p", "", plain).innerHTML) || document.execCommand("insertText", false, plain);
}

const readState = () => ({ form: readForm(), example: $("example").value });

// Firefox takes no address of over 1 MiB.
const maxFragment = 1_000_000;

// save stores the form, and which example it is, with replaceState or pushState.
export function save(method = "replaceState") {
  const state = readState();
  const fragment = "#" + new URLSearchParams(state.form);
  const fits = fragment.length <= maxFragment;
  try {
    history[method](state, "", fits ? fragment : location.pathname);
    $("unsaved").textContent = fits ? "" : "These lines are too long for the page's address. A reload keeps them, but a link does not.";
  } catch {
    $("unsaved").textContent = "The browser has refused to keep these lines, so a reload will bring back older ones.";
  }
}

// saveDraft stores the form in sessionStorage as the page is left. The history may lack the latest typing: it
// can no longer be changed by then, and a reload ignores any change that was made after the reload began.
export function saveDraft() {
  sessionStorage.removeItem("draft"); // in case the new one does not fit
  sessionStorage.draft = JSON.stringify({ address: location.href, state: readState() });
}

// restoreDraft puts the draft in the history, if the user has reloaded its page or has come back to it.
export function restoreDraft() {
  const { type } = performance.getEntriesByType("navigation")[0];
  try {
    const draft = JSON.parse(sessionStorage.draft);
    sessionStorage.removeItem("draft");
    const isReturn = type === "back_forward" && draft.address === location.href;
    if (type === "reload" || isReturn) history.replaceState(draft.state, "");
  } catch {
    // There is no draft, or the browser blocks cookies and so has no storage.
  }
}

// saved returns what is stored for this place in the history, or else what the address holds, if anything.
export function saved() {
  const form = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  return history.state ?? ("pattern" in form ? { form: { ...form, switches: form.switches?.split(",") }, example: "" } : null);
}
