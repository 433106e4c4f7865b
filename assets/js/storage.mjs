// What a person has typed, kept in the browser so that it outlives a reload, Back and an upgrade.
//
// A record is an object of fields. A write changes only its own fields of what is stored at that moment, so
// two tabs that share a record lose nothing of each other's. Where the browser stores nothing, leaving the
// page asks first.

const unsaved = new Map(); // the records that the storage has refused, as it does in a sandboxed frame

window.rotorRequests.hasUnsavedWork = () => unsaved.size > 0;
addEventListener("beforeunload", (event) => {
  if (!unsaved.size) return;
  event.preventDefault();
  event.returnValue = true; // for Chrome before 119
});

/** What is missing, damaged or out of reach is null. */
function readFrom(storage, key) {
  try {
    return JSON.parse(window[storage].getItem(key));
  } catch {
    return null;
  }
}

export class TypedWork {
  key = null; // of the open record
  erased = null; // the record before something was taken from it, until the next change

  /**
   * `clean` makes a sound record of whatever is stored, and `show` puts the record on the page. With `perTab`,
   * a tab that has written keeps a copy of its own, since two tabs may hold two different pieces of work. A new
   * tab starts from the one that was written last.
   */
  constructor({ clean, show, perTab = false }) {
    Object.assign(this, { clean, show, storages: ["localStorage", ...(perTab ? ["sessionStorage"] : [])] });
    // A page that comes back from the history has missed the other tabs' changes.
    for (const type of ["storage", "pageshow"])
      addEventListener(type, ({ key }) => this.key && (key ?? this.key) === this.key && show());
  }

  get isSaved() {
    return !unsaved.has(this.key);
  }

  open(key) {
    if (key !== this.key) Object.assign(this, { key, erased: null });
    this.show();
  }

  read() {
    const copies = this.storages.map((storage) => readFrom(storage, this.key));
    return this.clean(unsaved.get(this.key) ?? copies[1] ?? copies[0] ?? {});
  }

  write(fields) {
    const record = { ...this.read(), ...fields };
    this.erased = null;
    try {
      for (const storage of this.storages) window[storage].setItem(this.key, JSON.stringify(record));
      unsaved.delete(this.key);
    } catch {
      unsaved.set(this.key, record);
    }
    this.show();
  }

  /** A write that takes something away. Until the next change, `eraseOrRestore` brings that back. */
  writeUndoably(fields) {
    const before = this.read();
    this.write(fields);
    this.erased = before;
    this.show();
  }

  /** Erases the record, or brings back the one that has just been erased. A sandbox allows no `confirm`. */
  eraseOrRestore() {
    if (this.erased) this.write(this.erased);
    else this.erase();
  }

  erase() {
    this.erased = this.read();
    unsaved.delete(this.key);
    const [shared, own] = this.storages.map((storage) => readFrom(storage, this.key));
    const isAnotherTabs = shared && own && JSON.stringify(shared) !== JSON.stringify(own);
    if (isAnotherTabs) sessionStorage.setItem(this.key, "{}");
    else if (shared || own) for (const storage of this.storages) window[storage].removeItem(this.key);
    this.show();
  }
}
