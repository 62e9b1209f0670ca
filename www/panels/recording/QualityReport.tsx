// How well a recording's tips could be followed. It comes before any statistic.
import type { JSX } from "preact";
import { TextTile } from "../../controls/Tile";
import type { Tracking } from "../../core/types";
import { counted, short } from "../../text/format";

const signed = (value: number): string => (value > 0 ? `+${value}` : short(value, 9));

export function QualityReport({ tracking: { quality, ranges } }: { tracking: Tracking }): JSX.Element {
  const { lifetime_ms: allMs, half_rate_lifetime_ms: halfMs, net_charge: charge } = quality;
  return (
    <section aria-label="Quality" data-testid="quality">
      <h3 class="unseen">Quality</h3>
      <dl class="tiles four">
        <TextTile
          name="Gaps bridged"
          help="A tip that is missed for a few frames is filled in, and counts as no event."
          value={quality.gaps_bridged.toLocaleString("en")}
          note={`each of up to ${counted(ranges.bridge_frames, "frame")}`}
        />
        <TextTile
          name="Events with no partner"
          help="Away from walls, tips are born and die in pairs. A lone one shows a fault of detection or linking."
          value={quality.unpartnered_events.toLocaleString("en")}
          note={`of ${quality.events.toLocaleString("en")} births and deaths, away from walls; 0 is ideal`}
        />
        <TextTile
          name="Net charge away from walls"
          help="Clockwise less anticlockwise tips gained there. Real tissue gains none."
          value={charge === null ? "unknown" : signed(charge)}
          note={
            charge === null
              ? "needs tips with a chirality"
              : `changed in ${counted(quality.frames_of_changed_charge, "frame")}; 0 is ideal`
          }
        />
        <TextTile
          name="Pair lifetime at half the frame rate"
          help="The pairs' mean lifetime when every second frame is dropped. It moves much if the frames are too slow."
          value={allMs && halfMs ? `${signed(Math.round(100 * (halfMs / allMs - 1)))}%` : "unknown"}
          note={
            allMs && halfMs ? `from ${short(allMs)} to ${short(halfMs)} ms` : "needs pairs that are born and annihilate"
          }
        />
      </dl>
    </section>
  );
}
