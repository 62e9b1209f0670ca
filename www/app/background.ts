// All that can wait until the tissue moves.
import { startGathering } from "../state/gatherings";
import { openedFiles } from "../state/opened";
import { keepOffline } from "./offline";

startGathering();
keepOffline();

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length > 0) event.preventDefault();
  openedFiles.open(files);
});
