// All that the user has typed goes into the page as text nodes, never as HTML. form.js escapes a paste by making one first.

export const $ = (id) => document.getElementById(id);

export function element(tag, className, ...children) {
  const e = document.createElement(tag);
  e.className = className;
  e.append(...children);
  return e;
}
