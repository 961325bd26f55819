// Runs in the browser. Names are set as text, never as markup.
const [box, results, menu] = ["search-box", "search-results", "side-menu"].map((id) => document.getElementById(id));
const limit = 50;

const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

function show() {
  const words = box.value.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0 || !globalThis.names) return results.replaceChildren();
  // A whole last segment comes first, then the start of one, and otherwise the shorter name wins.
  const last = `.${words.at(-1)}`;
  const rank = (name) => (name.endsWith(last) ? 0 : name.includes(last) ? 1000 : 2000) + name.length;
  const found = globalThis.names
    .map(([name, kind, url]) => ({ name, kind, url, key: `.${name.toLowerCase()}` }))
    .filter(({ key }) => words.every((word) => key.includes(word)))
    .sort((a, b) => rank(a.key) - rank(b.key));
  const links = found.slice(0, limit).map(({ name, kind, url }) => {
    const link = element("a", { href: url, textContent: name });
    link.append(" ", element("span", { className: "kind", textContent: kind }));
    return link;
  });
  const status = `${found.length} found${found.length > limit ? `; showing the first ${limit}` : ""}`;
  results.replaceChildren(element("p", { className: "faint", textContent: status }), ...links);
}

// The index is large, so only a reader who searches loads it.
box.addEventListener("focus", () => document.head.append(element("script", { src: "names.js", onload: show })), {
  once: true,
});
box.addEventListener("input", show);
box.addEventListener("focus", show);

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const stops = [box, ...results.querySelectorAll("a")];
  const at = stops.indexOf(target);
  if (key === "/" && at < 0) box.focus();
  else if (key === "Enter" && at === 0) stops[1]?.click();
  else if (key === "ArrowDown" && at >= 0) stops[at + 1]?.focus();
  else if (key === "ArrowUp" && at > 0) stops[at - 1].focus();
  else if (key === "Escape" && at >= 0) results.replaceChildren();
  else return;
  event.preventDefault();
});

document.addEventListener("click", ({ target }) => {
  if (target !== box) results.replaceChildren();
  if (target.closest("a")) menu.hidePopover();
});

const current = menu.querySelector("[aria-current]");
if (current) current.closest("nav").scrollTop = current.offsetTop - 200;
