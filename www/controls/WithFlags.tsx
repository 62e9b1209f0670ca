import type { JSX } from "preact";

/** A text in which no line breaks inside a flag such as `--pixel-cm`. */
export function WithFlags({ text }: { text: string }): JSX.Element {
  const pieces = text.split(/(--[a-z-]+)/);
  return (
    <>
      {pieces.map((piece, index) =>
        index % 2 === 1 ? (
          <span key={`${index}${piece}`} class="flag">
            {piece}
          </span>
        ) : (
          piece
        ),
      )}
    </>
  );
}
