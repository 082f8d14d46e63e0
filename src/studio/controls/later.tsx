import { lazy, Suspense, type ComponentType } from "react";
import { useStudio } from "../store/store";

/** A component whose code is fetched once the graph is on screen, and it is wanted. */
export function later<Name extends string>(load: () => Promise<NoInfer<Record<Name, ComponentType>>>, name: Name) {
  const Loaded = lazy(async (): Promise<{ default: ComponentType }> => ({ default: (await load())[name] }));
  return function Later() {
    const hasStarted = useStudio((state) => state.hasStarted);
    return <Suspense>{hasStarted && <Loaded />}</Suspense>;
  };
}
