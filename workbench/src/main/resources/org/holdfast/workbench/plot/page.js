for (const select of document.querySelectorAll(".choice select")) {
  select.addEventListener("change", () => {
    select.closest(".choice").querySelectorAll(":scope > div").forEach((option, index) => {
      option.hidden = index !== select.selectedIndex;
    });
  });
}
for (const link of document.querySelectorAll("figcaption a[download]")) {
  link.addEventListener("click", () => {
    const copy = link.closest("figure").querySelector("svg").cloneNode(true);
    copy.querySelector(".cursor")?.remove();
    const svg = new XMLSerializer().serializeToString(copy);
    link.href = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(svg);
  });
}
