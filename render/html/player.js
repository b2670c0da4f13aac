"use strict";
const byId = id => document.getElementById(id);
const shapes = [...byId("shapes").content.firstElementChild.children];
const depths = byId("picture").dataset.depths.split(" ").map(Number);
const steps = [...document.querySelectorAll("li[data-shapes]")];
const last = steps.length - 1;
let now = 0;

function show(index) {
  steps[now].removeAttribute("aria-current");
  now = Math.max(0, Math.min(index, last));
  const step = steps[now], drawn = document.createDocumentFragment();
  const parents = [drawn]; // at each depth, the group that is being filled
  for (const span of step.dataset.shapes.split(" ")) {
    const [from, to = from] = span.split("-").map(Number);
    for (let i = from; i <= to; i++) parents[depths[i] + 1] = parents[depths[i]].appendChild(shapes[i].cloneNode(true));
  }
  step.setAttribute("aria-current", "step");
  byId("picture").replaceChildren(drawn);
  byId("caption").textContent = step.textContent;
  byId("place").textContent = `${byId("place").dataset.unit} ${step.value}` + (steps[0].value === 1 ? " of " : ", up to ") + steps[last].value;
  byId("slider").value = now + 1;
  byId("slider").setAttribute("aria-valuetext", byId("place").textContent);
  // A button that was really disabled would lose the focus.
  for (const id of ["first", "back"]) byId(id).setAttribute("aria-disabled", now === 0);
  for (const id of ["next", "last"]) byId(id).setAttribute("aria-disabled", now === last);
}

// The address names the step, so that it can be reloaded and linked to.
function go(index) {
  show(index);
  try {
    history.replaceState(null, "", "#" + steps[now].value);
  } catch {
    // Browsers limit how often the address may change.
  }
}

function follow() {
  show(steps.findIndex(step => "#" + step.value === location.hash));
}

const moves = { first: () => 0, back: () => now - 1, next: () => now + 1, last: () => last };
const keys = { Home: "first", ArrowLeft: "back", PageUp: "back", ArrowRight: "next", PageDown: "next", End: "last" };
for (const id in moves) byId(id).addEventListener("click", () => go(moves[id]()));
byId("slider").addEventListener("input", event => go(event.target.value - 1));
addEventListener("keydown", event => {
  const move = moves[keys[event.key]];
  if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  go(move());
});
for (const step of steps) step.firstChild.addEventListener("click", () => scrollTo(0, 0));
addEventListener("hashchange", follow);
document.querySelector("nav").hidden = last === 0;
follow();
