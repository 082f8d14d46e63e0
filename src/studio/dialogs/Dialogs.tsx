import { X } from "lucide-react";
import { Dialog } from "radix-ui";
import { type ComponentType, useRef } from "react";
import { IconButton } from "../controls/IconButton";
import { runChosen } from "../controls/Menu";
import { type DialogName, useStudio } from "../store/store";
import { close } from "./closing";
import { ConversionReport } from "./ConversionReport";
import { Documents } from "./Documents";
import { Gallery } from "./Gallery";
import { CommandPalette, ConnectPicker, NodeFinder } from "./Pickers";
import { Share } from "./Share";
import { ShortcutSheet } from "./ShortcutSheet";
import { Versions } from "./Versions";
import "./dialogs.css";

const DIALOGS: Record<DialogName, { title: string; size: "picker" | "medium" | "large"; Content: ComponentType }> = {
  commands: { title: "All commands", size: "picker", Content: CommandPalette },
  find: { title: "Find a node", size: "picker", Content: NodeFinder },
  connect: { title: "Connect to", size: "picker", Content: ConnectPicker },
  shortcuts: { title: "Shortcuts", size: "large", Content: ShortcutSheet },
  examples: { title: "Examples", size: "large", Content: Gallery },
  documents: { title: "Your documents", size: "medium", Content: Documents },
  versions: { title: "Earlier versions", size: "large", Content: Versions },
  conversion: { title: "What changed on the way", size: "medium", Content: ConversionReport },
  share: { title: "Share a link", size: "medium", Content: Share },
};

export function Dialogs() {
  const name = useStudio((state) => state.dialog);
  return name && <Frame key={name} {...DIALOGS[name]} />;
}

function Frame({ title, size, Content }: (typeof DIALOGS)[DialogName]) {
  // Radix returns the focus only to a trigger of its own, and these dialogs open from anywhere.
  const opener = useRef(document.activeElement);
  function onClosed() {
    if (opener.current instanceof HTMLElement) opener.current.focus();
    runChosen();
  }
  return (
    <Dialog.Root open onOpenChange={() => close()}>
      <Dialog.Portal>
        <Dialog.Overlay className="backdrop" />
        <Dialog.Content className={`dialog floating ${size}`} aria-describedby={undefined} onCloseAutoFocus={onClosed}>
          <Dialog.Title>{title}</Dialog.Title>
          <Content />
          <IconButton className="button quiet icon close" icon={X} label="Close" onClick={() => close()} />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
