import { effect, useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Painter } from "./painter";

/** A ref for a canvas, which is painted again when it is resized, or when a signal that `paint` reads changes. */
export function usePainter(
  paint: (painter: Painter) => void,
  given?: RefObject<HTMLCanvasElement | null>,
): RefObject<HTMLCanvasElement | null> {
  const own = useRef<HTMLCanvasElement>(null);
  const canvas = given ?? own;
  const widthPx = useSignal(0);
  const latest = useSignal({ paint });
  useEffect(() => {
    latest.value = { paint };
  });
  useEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    const painter = new Painter(element);
    const observer = new ResizeObserver(() => {
      widthPx.value = element.clientWidth;
    });
    observer.observe(element);
    const stop = effect(() => {
      painter.fit(widthPx.value);
      latest.value.paint(painter);
    });
    return () => {
      observer.disconnect();
      stop();
    };
  }, [canvas, widthPx, latest]);
  return canvas;
}
