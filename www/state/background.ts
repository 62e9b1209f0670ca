// All that can wait until the tissue moves.
import { startGathering } from "./gatherings";
import { keepOffline } from "./offline";
import { openFiles } from "./opened";

startGathering();
void keepOffline();

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length > 0) event.preventDefault();
  openFiles(files);
});
