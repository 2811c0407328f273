// This file draws an answer of the server.
import { $, element } from "./dom.js";

const groupTitle = (group, names) => (group ? [group, names[group]].join(" ").trim() : "Match");

export function draw(answer, question) {
  drawProblem(answer.problem);
  $("hints").replaceChildren(...(answer.hints ?? []).map(({ message, place }) => element("li", "", message, element("p", "place code", ...drawPlace(place)))));
  $("others").replaceChildren(...(answer.others ?? []).map(drawReading));
  $("others-section").hidden = !answer.others;
  $("flag").textContent = question.flag;
  for (const id of ["explanation", "returned", "go", "lua"]) $(id).replaceChildren(...shortened(answer[id] ?? ""));

  const lines = answer.lines ?? [], matches = answer.matches ?? [];
  const shown = matches.length < answer.matchCount ? `, of which the first ${matches.length} are shown` : "";
  $("count").textContent = answer.problem ? "" : (answer.matchCount || "none") + shown;
  $("coloured").hidden = !answer.stripped;
  $("left-out").textContent = answer.leftOut ?? "";
  $("lines").classList.toggle("terminal", Boolean(answer.coloured));
  $("lines").style.setProperty("--digits", String(lines.length).length);
  $("lines").replaceChildren(...lines.map((line) => element("li", "", ...line.map((s) => drawSegment(s, answer.groupNames)))));
  $("groups-box").hidden = matches.length === 0;
  $("groups").replaceChildren(...(matches.length ? drawGroups(matches, answer.groupNames) : []));
}

// shortened leaves out the middle of a text that would be slow to lay out.
function shortened(text) {
  const head = 20_000, tail = 2000, leftOut = text.length - head - tail;
  if (leftOut < tail) return [text];
  return [text.slice(0, head), element("span", "note", `\n… ${leftOut} characters are not drawn …\n`), text.slice(-tail)];
}

function drawProblem(problem) {
  $("problem").hidden = !problem;
  $("pattern").setAttribute("aria-invalid", Boolean(problem?.place));
  $("message").textContent = problem?.message ?? "";
  $("place").replaceChildren(...drawPlace(problem?.place));
}

const drawPlace = (parts = []) => parts.map((part, i) => (i % 2 ? element("mark", "", part) : part));

function drawMark(group, names, content) {
  const mark = element("mark", `group-${group} ${names.length > 1 ? "" : "alone"}`, content);
  mark.style.setProperty("--group", group);
  return mark;
}

function drawSegment({ text, match, group = 0, colour = "", background = "", attributes = "" }, names) {
  const span = element("span", `${attributes} ${background && "backed"}`, text);
  span.style.color = colour;
  span.style.backgroundColor = background;
  if (!match) return span;
  const mark = drawMark(group, names, span);
  mark.classList.toggle("empty", !text);
  mark.classList.toggle("even", match % 2 === 0);
  mark.title = group ? "Group " + groupTitle(group, names) : text ? "Match" : "An empty match";
  return mark;
}

function drawGroups(matches, names) {
  const heads = names.map((_, group) => element("th", "", drawMark(group, names, groupTitle(group, names))));
  const rows = matches.map(({ line, groups }) => element("tr", "", element("td", "note", line), ...groups.map(drawCell)));
  return [element("thead", "", element("tr", "", element("th", "", "Line"), ...heads)), element("tbody", "", ...rows)];
}

function drawCell(cell) {
  if (!cell?.text) return element("td", "note", cell ? "empty" : "took no part");
  return element("td", "code", cell.text, cell.leftOut ? element("span", "note", ` … and ${cell.leftOut} more bytes`) : "");
}

function drawReading({ syntaxes, difference }) {
  const buttons = syntaxes.map((syntax) => {
    const button = element("button", "", [...$("syntax").options].find((option) => option.value === syntax).text);
    button.title = "Switch to this syntax";
    button.value = syntax;
    return button;
  });
  return element("li", difference ? "differs" : "", ...buttons, element("span", "", difference || "The same matches and groups."));
}
