// The clientside callbacks of components/panels/table_dialog.py, and of the two dialogs that it makes.
import { byId, setProps, setValue, triggeredId } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { TypedWork } from "../storage.mjs";
import { TEXT } from "../text.mjs";
import { showPanel } from "../widgets/buttons.mjs";

const limitOf = (element) => Number(element.closest?.("[data-limit]")?.dataset.limit ?? Infinity);

// The pasted text of the dialog that was opened last.
const paste = new TypedWork({
  perTab: true,
  clean: ({ text }) => ({ text: typeof text === "string" ? text : "" }),
  show: () => setValue(paste.key.replace("rotor-", ""), paste.read().text),
});
function openPaste({ target: panel }) {
  const box = panel.querySelector("textarea[id$=-paste]");
  if (!box) return;
  paste.open(`rotor-${box.id}`);
  box.oninput = () => (box.value ? paste.write({ text: box.value }) : paste.erase());
}
addEventListener("shown", openPaste, true);

/** Keeps the file or the pasted text, and empties dcc.Upload, which would ignore the same file a second time. */
export async function takeFile(contents, pasted, name, kept) {
  const source = byId(triggeredId());
  const unchanged = window.dash_clientside.no_update;
  let file = contents ? { name, contents, at: Date.now() } : unchanged;
  if (source.id.endsWith("paste")) {
    if (!pasted.trim()) return [kept?.isPasted ? null : unchanged, null];
    const text = new Blob([pasted]);
    contents = text.size > limitOf(source) ? "" : await asDataUrl(text);
    file = { name: TEXT.pastedText, contents, isPasted: true };
  } else source.querySelector("input").value = "";
  await live.confirmedLink(); // a path that has just been chosen may still be on its way
  return [file, null];
}

function asDataUrl(blob) {
  const reader = new FileReader();
  reader.readAsDataURL(blob);
  return new Promise((resolve) => (reader.onload = () => resolve(reader.result)));
}

// dcc.Upload either reads a huge file whole or drops it in silence, so such a file never reaches it.
function stopHugeFile(event) {
  const [file] = (event.dataTransfer ?? event.target).files ?? [];
  if (!(file?.size > limitOf(event.target))) return;
  event.preventDefault();
  event.stopPropagation();
  const data = { name: file.name, contents: "", at: Date.now() };
  setProps(`${event.target.closest("dialog").id.replace("panel-", "")}-file`, { data });
}
for (const type of ["change", "drop"]) addEventListener(type, stopHugeFile, true);

// The menus above the columns come and go with the table, so one hidden field carries them to the server.
function sendUses({ target: changed }) {
  if (!changed.matches?.(".rows select")) return;
  const rows = changed.closest(".rows");
  const menus = [...rows.querySelectorAll("select")];
  // A quantity that is chosen for one x or y also answers the others that ask for one.
  const asking = changed.selectedOptions[0].closest("optgroup")?.firstChild.value;
  for (const menu of menus)
    if (menu.value === asking && ["x", "y"].includes(asking)) menu.value = changed.value;
  setProps(rows.id.replace("rows", "uses"), { value: menus.map((menu) => menu.value).join() });
}
addEventListener("change", sendUses);

// The name of a series. A callback on the field's value would also hear the names that the server puts there.
addEventListener(
  "change",
  ({ target }) => target.matches?.(".kept input") && live.edit(target.name, target.value),
);

export function choosePath(path) {
  if (path && (path !== live.frame.choices.path || live.isPending("path"))) live.edit("path", path);
}

export function applyEdits(clicks, edits) {
  live.markStep(byId(triggeredId()).dataset.undo);
  for (const [key, text] of Object.entries(edits)) live.edit(key, text);
  showPanel("");
}
