// A key presses the first control on the page that names it in aria-keyshortcuts.

export function listenForKeys() {
  document.addEventListener("keydown", (event) => {
    const typing =
      event.target instanceof Element && event.target.matches("input[type=text], select");
    if (typing && event.key === "Escape" && event.target instanceof HTMLElement)
      event.target.blur();
    // AltGr, which some keyboards need for brackets, arrives as Control with Alt.
    const modified = event.metaKey || event.ctrlKey !== event.altKey;
    if (typing || modified || document.querySelector("dialog")) return;
    const target = [...document.querySelectorAll("[aria-keyshortcuts]")].find(
      (element) =>
        element.getAttribute("aria-keyshortcuts")?.toUpperCase() === event.key.toUpperCase(),
    );
    if (!(target instanceof HTMLElement)) return;
    // Arrows belong to a slider that has the focus.
    if (event.key.length > 1 && event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    if (event.repeat && !("repeats" in target.dataset)) return;
    if (target instanceof HTMLInputElement) target.focus();
    else target.click();
  });
}
