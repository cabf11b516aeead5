// A key presses the first control on the page that names it in aria-keyshortcuts.

export function listenForKeys() {
  document.addEventListener("keydown", (event) => {
    const typing =
      event.target instanceof Element && event.target.matches("input[type=text], select");
    if (typing && event.key === "Escape" && event.target instanceof HTMLElement)
      event.target.blur();
    // AltGr, which some keyboards need for brackets, arrives as Control with Alt.
    const modified = event.metaKey || event.ctrlKey !== event.altKey;
    if (typing || modified || event.repeat || document.querySelector("dialog")) return;
    const target = [...document.querySelectorAll("[aria-keyshortcuts]")].find(
      (element) => element.getAttribute("aria-keyshortcuts") === event.key.toUpperCase(),
    );
    if (!(target instanceof HTMLElement)) return;
    event.preventDefault();
    if (target instanceof HTMLInputElement) target.focus();
    else target.click();
  });
}
