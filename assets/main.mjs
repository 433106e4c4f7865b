// Offers the clientside callbacks to Dash, and starts the page once Dash has rendered its layout.
import { KnotEditor } from "./js/charts/knot-editor.mjs";
import { appeared, createInputs } from "./js/dom.mjs";
import { live } from "./js/live-updates/client.mjs";
import { leavesTheLanguage, offerLanguage } from "./js/live-updates/language.mjs";
import { followAddress, followLink, publishLink } from "./js/live-updates/link.mjs";
import { renderFrame } from "./js/live-updates/render.mjs";
import { offerUndo } from "./js/live-updates/undo.mjs";
import { createClassTable } from "./js/panels/class-table.mjs";
import { applyFit } from "./js/panels/fit.mjs";
import * as lessonEditor from "./js/panels/lesson-editor.mjs";
import * as lessons from "./js/panels/lessons.mjs";
import * as share from "./js/panels/share.mjs";
import * as tableDialog from "./js/panels/table-dialog.mjs";
import * as worksheet from "./js/panels/worksheet.mjs";
import { RotorAnimation } from "./js/rotor/animation.mjs";
import { playFilm } from "./js/rotor/density-film.mjs";
import { listenToButtons } from "./js/widgets/buttons.mjs";
import { createControls } from "./js/widgets/controls.mjs";

const dash = (window.dash_clientside ??= {});
const panels = { applyFit, ...lessonEditor, ...lessons, ...share, ...tableDialog, ...worksheet };
dash.rotor = { followLink, playFilm, ...panels };

await appeared("#app");
createInputs();
createClassTable();
offerLanguage();
const parts = [...createControls(), new RotorAnimation(), new KnotEditor()];
live.onFrame = (frame) => {
  if (leavesTheLanguage(frame)) return;
  renderFrame(frame);
  for (const part of parts) part.update(frame);
  offerUndo(frame);
  publishLink(frame);
};
listenToButtons();
followAddress();
