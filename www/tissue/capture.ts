// Saves the tissue on screen as a picture or a clip.
import { download } from "../controls/download";
import { frame } from "../state/live/signals";
import { notify } from "../state/notices";

export const CLIP_S = 6;

const canvas = (): HTMLCanvasElement => document.querySelector("[data-testid=tissue]") as HTMLCanvasElement;
const name = (): string => `tissue-trial-${frame.value?.scene.trial}-${frame.value?.scene.time_ms}ms`;

export function savePicture(): void {
  canvas().toBlob((blob) =>
    blob ? download(`${name()}.png`, blob) : notify("capture", ["This browser did not give the picture."]),
  );
}

export async function saveClip(): Promise<void> {
  const mimeType = ["video/webm", "video/mp4"].find((type) => globalThis.MediaRecorder?.isTypeSupported(type));
  if (!mimeType) return notify("capture", ["This browser cannot record video. A picture can still be saved."]);
  const stream = canvas().captureStream(30);
  const start = name();
  const parts: Blob[] = [];
  const recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: 4e6 });
  recorder.ondataavailable = (event) => parts.push(event.data);
  recorder.start();
  setTimeout(() => recorder.stop(), 1000 * CLIP_S);
  await new Promise((resolve) => recorder.addEventListener("stop", resolve));
  for (const track of stream.getTracks()) track.stop();
  const clip = new Blob(parts, { type: mimeType });
  if (clip.size > 0) download(`${start}.${mimeType.slice("video/".length)}`, clip);
  else notify("capture", ["The clip is empty, because the tissue was not on screen."]);
}
