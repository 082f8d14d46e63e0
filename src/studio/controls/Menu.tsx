import { ChevronDown } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { Fragment, type ReactNode } from "react";
import { ACTIONS, type ActionName } from "../actions/actions";
import { Keys } from "./Keys";

let chosen: (() => unknown) | undefined;

/** A menu or dialog hands the focus back as it closes, and would take it from whatever the choice opens. */
export const onceClosed = (work: () => unknown) => void (chosen = work);

export function runChosen(): void {
  const work = chosen;
  chosen = undefined;
  if (work) queueMicrotask(work);
}

export function ActionLabel({ name }: { name: ActionName }) {
  const { icon: Icon, title, keys } = ACTIONS[name];
  return (
    <>
      {Icon && <Icon />}
      <span className="grow">{title}</span>
      <Keys of={keys?.[0]} />
    </>
  );
}

export function MenuItems({ sections }: { sections: ActionName[][] }) {
  return sections
    .filter((names) => names.length > 0)
    .map((names, index) => (
      <Fragment key={index}>
        {index > 0 && <DropdownMenu.Separator className="separator" />}
        {names.map((name) => (
          <DropdownMenu.Item key={name} className="item" onSelect={() => onceClosed(() => ACTIONS[name].run())}>
            <ActionLabel name={name} />
          </DropdownMenu.Item>
        ))}
      </Fragment>
    ));
}

export function Menu({
  label,
  name,
  className,
  children,
}: {
  label: ReactNode;
  name: string;
  className?: string;
  children: ReactNode;
}) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className={`button quiet ${className ?? ""}`} aria-label={name}>
        {label} <ChevronDown />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={runChosen}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
