// Says that a stream carries on from earlier, and offers a fresh start for a new patient.

import { control } from "./commands.js";
import { button, el, setText } from "./dom.js";

/** @param {Stream} stream */
function confirmNewPatient(stream) {
  const dialog = el("dialog", { "aria-label": "New patient" });
  const start = () => {
    dialog.close();
    return control(stream, "new-patient", {}, "Starting afresh.");
  };
  dialog.append(
    el("h2", {}, `Start ${stream.name} afresh for a new patient?`),
    el(
      "p",
      {},
      "Its trends, notes, exclusions, calibration, baselines and alarms leave this page, and time starts again at zero. What has been recorded stays on the disk, and the new patient gets a folder of their own.",
    ),
    el(
      "div",
      "row",
      button("Cancel", () => dialog.close()),
      button("Start afresh", start, { class: "start-afresh" }),
    ),
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}

/** @param {Stream} first */
export function patientControls(first) {
  const key = `resumed ${first.name}`;
  const text = el("span", "grow");
  const ask = () => confirmNewPatient(first);
  const same = button("Same patient", () => sessionStorage.setItem(key, text.textContent ?? ""));
  const banner = el("div", { class: "row resumed", role: "status" }, text, same);
  banner.append(button("New patient…", ask));
  const offer = button("New patient…", ask, { class: "new-patient" });
  return {
    banner,
    offer,
    /** @param {Stream} stream */
    update(stream) {
      setText(text, stream.resumed);
      banner.hidden = ["", sessionStorage.getItem(key)].includes(stream.resumed);
      offer.hidden = !stream.takes_new_patient || !banner.hidden;
    },
  };
}
