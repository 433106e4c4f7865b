// Starts the page once Dash has rendered its layout.
import { wireButtons } from "./js/buttons.mjs";
import "./js/callbacks.mjs";
import { wireControls } from "./js/controls.mjs";
import { appeared, createInputs } from "./js/dom.mjs";
import { wireEditor } from "./js/editor.mjs";
import { onFrame } from "./js/lane.mjs";
import { followAddress, publishLink } from "./js/link.mjs";
import { showFrame } from "./js/page.mjs";
import { wireRotor } from "./js/rotor/view.mjs";

await appeared("#app");
createInputs();
for (const listener of [showFrame, wireControls(), wireRotor(), wireEditor(), publishLink]) onFrame(listener);
wireButtons();
followAddress();
