// Starts the page once Dash has rendered its layout.
import { wireButtons } from "./js/widgets/buttons.mjs";
import "./js/callbacks.mjs";
import { wireControls } from "./js/widgets/controls.mjs";
import { appeared, createInputs } from "./js/dom.mjs";
import { wireEditor } from "./js/charts/knot-editor.mjs";
import { onFrame } from "./js/live-updates/client.mjs";
import { followAddress, publishLink } from "./js/live-updates/link.mjs";
import { showFrame } from "./js/live-updates/render.mjs";
import { wireRotor } from "./js/rotor/animation.mjs";

await appeared("#app");
createInputs();
for (const listener of [showFrame, wireControls(), wireRotor(), wireEditor(), publishLink]) onFrame(listener);
wireButtons();
followAddress();
