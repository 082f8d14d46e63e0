import { Tooltip } from "radix-ui";
import type { ComponentProps } from "react";
import { ACTIONS, type ActionName } from "../actions/actions";
import { useStudio } from "../store/store";
import { Keys } from "./Keys";

interface Props extends ComponentProps<"button"> {
  name: ActionName;
  caption?: boolean;
  tipSide?: "top" | "bottom";
}

export function ActionButton({ name, caption, tipSide = "bottom", className = "", ...rest }: Props) {
  const action = ACTIONS[name];
  const { title, icon: Icon, keys } = action;
  const isEnabled = useStudio((state) => action.isEnabled?.(state) ?? true);
  const button = (
    <button
      className={`button quiet ${caption ? "" : "icon"} ${className}`}
      aria-label={title}
      disabled={!isEnabled}
      onClick={() => void action.run()}
      {...rest}
    >
      {Icon && <Icon />}
      {caption && <span className="caption">{action.caption ?? title}</span>}
    </button>
  );
  if (caption && !keys) return button;
  return (
    <Tooltip.Provider delayDuration={400}>
      <Tooltip.Root disableHoverableContent>
        <Tooltip.Trigger asChild>{button}</Tooltip.Trigger>
        <Tooltip.Portal>
          <Tooltip.Content className="tooltip" side={tipSide} sideOffset={8} collisionPadding={6}>
            {title} <Keys of={keys?.[0]} />
          </Tooltip.Content>
        </Tooltip.Portal>
      </Tooltip.Root>
    </Tooltip.Provider>
  );
}
