// Search, filters and paging. Only the findings on show are in the document, which keeps a page
// with thousands of them quick. Text is never parsed as markup.
"use strict";

(() => {
  const FIRST_PAGE = 12;
  const PAGE = 100;
  const filters = document.getElementById("filters");
  if (!filters) return;
  const search = document.getElementById("search");
  const status = document.getElementById("matches");
  const grouped = (number) => number.toLocaleString("en");

  function make(tag, properties) {
    return Object.assign(document.createElement(tag), properties);
  }

  function readGroup(section) {
    const findings = [...section.querySelectorAll(".finding")].map((element) => (
      { element, state: section.id, ...element.dataset }));
    const list = section.querySelector(".list");
    const more = section.appendChild(make("button", { className: "more" }));
    const group = { section, list, more, findings, matching: findings, shown: FIRST_PAGE };
    more.addEventListener("click", () => {
      const next = group.matching[group.shown].element;
      group.shown += PAGE;
      draw(group);
      focusOn(next);
    });
    return group;
  }

  function focusOn(element) {
    const line = element.querySelector("summary") ?? Object.assign(element, { tabIndex: -1 });
    line.focus();
  }

  function draw(group) {
    const left = group.matching.length - group.shown;
    group.list.replaceChildren(...group.matching.slice(0, group.shown).map((one) => one.element));
    group.section.hidden = group.matching.length === 0;
    group.more.hidden = left <= 0;
    group.more.textContent =
      left > PAGE ? `Show ${PAGE} more of ${grouped(left)}` : `Show ${left} more`;
  }

  const groups = [...document.querySelectorAll(".group")].map(readGroup);
  const findings = groups.flatMap((group) => group.findings);

  // A menu that would offer one choice is left out.
  function addMenu(key) {
    const values = [...new Set(findings.map((one) => one[key]))];
    if (values.length < 2) return [];
    const menu = make("select", { id: `filter-${key}`, name: key, ariaLabel: `Filter by ${key}` });
    menu.add(new Option(`Any ${key}`));
    for (const value of key === "state" ? values : values.sort()) menu.add(new Option(value, value));
    status.before(menu);
    return [menu];
  }

  const menus = ["state", "kind", "language", "candidate"].flatMap(addMenu);

  function hasWord(finding, word) {
    if (/^#\d+$/.test(word)) return finding.element.id === `finding-${word.slice(1)}`;
    finding.text ??= finding.element.textContent.toLowerCase();
    return finding.text.includes(word);
  }

  function applyFilters() {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const chosen = menus.filter((menu) => menu.selectedIndex > 0)
      .map((menu) => [menu.name, menu.value]);
    let count = 0;
    for (const group of groups) {
      group.matching = group.findings.filter((one) =>
        chosen.every(([key, value]) => one[key] === value) &&
        words.every((word) => hasWord(one, word)));
      group.shown = FIRST_PAGE;
      count += group.matching.length;
      draw(group);
    }
    status.textContent = words.length + chosen.length === 0 ? ""
      : count === 0 ? "No bucket matches. Escape clears the search and the filters."
        : `Matching: ${grouped(count)} of ${grouped(findings.length)}`;
  }

  function clearFilters() {
    search.value = "";
    for (const menu of menus) menu.selectedIndex = 0;
    applyFilters();
  }

  // An address may name a finding or a section that is not on show.
  function reveal(id) {
    const group = groups.find(({ section }) => section.id === id);
    if (group?.section.hidden) clearFilters();
    const element = findings.find((one) => one.element.id === id)?.element;
    if (!element) return;
    if (!element.isConnected) {
      search.value = id.replace("finding-", "#");
      for (const menu of menus) menu.selectedIndex = 0;
      applyFilters();
    }
    element.open = true;
    focusOn(element);
  }

  function addCopyButton(command) {
    const button = command.appendChild(make("button", { ariaLabel: "Copy" }));
    button.addEventListener("blur", () => { button.ariaLabel = "Copy"; });
    button.addEventListener("click", async () => {
      try {
        await navigator.clipboard.writeText(command.textContent);
        button.ariaLabel = "Copied";
      } catch { // the clipboard is not ours to use: leave it to the reader
        getSelection().selectAllChildren(command);
      }
    });
  }

  document.querySelectorAll(".command").forEach(addCopyButton);
  filters.addEventListener("input", applyFilters);
  for (const link of document.querySelectorAll(".tally a")) {
    link.addEventListener("click", () => reveal(link.hash.slice(1)));
  }
  addEventListener("hashchange", () => reveal(location.hash.slice(1)));
  addEventListener("keydown", (event) => {
    if (event.key === "/" && event.target !== search && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      search.focus();
    } else if (event.key === "Escape" && status.textContent) {
      clearFilters();
    }
  });
  filters.hidden = false;
  applyFilters();
  reveal(location.hash.slice(1));
})();
