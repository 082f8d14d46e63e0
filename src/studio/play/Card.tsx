import { X } from "lucide-react";
import type { ReactNode } from "react";
import "./play.css";
import type { PlayView } from "../../play/view";
import { IconButton } from "../controls/IconButton";
import { focusCanvas } from "../graph/viewport";
import { changePlay } from "../store/play";
import { Cells } from "./Cells";

function close(): void {
  changePlay({ card: undefined });
  focusCanvas();
}

export const Card = ({ title, children }: { title: string; children: ReactNode }) => (
  <section
    className="play-card floating card"
    aria-label={`Play ${title}`}
    onKeyDown={({ key }) => key === "Escape" && close()}
  >
    <header>
      <h2>{title}</h2>
      <IconButton icon={X} label="Close" onClick={close} />
    </header>
    {children}
  </section>
);

/** The cells of a place, or of all those in a folded group. */
export function CellsOf({ names, marking }: { names: string[] } & Pick<PlayView, "marking">) {
  const filled = marking.filter(({ place }) => names.includes(place));
  return filled.length > 0 ? <Cells marking={filled} /> : <p>It is empty.</p>;
}
