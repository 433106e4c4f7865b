// Starts the page once Dash has rendered its layout.
import { followAddress, writeAddress } from "./js/address.mjs";
import { wireButtons } from "./js/buttons.mjs";
import { wireControls } from "./js/controls.mjs";
import { appeared, createInputs } from "./js/dom.mjs";
import { showFrame } from "./js/page.mjs";
import { wireSharing } from "./js/share.mjs";
import { onFrame } from "./js/updates.mjs";

await appeared("#app");
createInputs();
onFrame(showFrame);
onFrame(wireControls());
onFrame(writeAddress);
onFrame(wireSharing());
wireButtons();
followAddress();
