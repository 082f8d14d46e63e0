import { registerSW } from "virtual:pwa-register";
import { notify, useStudio } from "../store/store";

/** Stores the studio for use offline. It waits for the compiler, which would otherwise be fetched twice at once. */
export function installWhenLoaded(): void {
  const stop = useStudio.subscribe(({ compiler }) => {
    if (compiler.kind !== "ready") return;
    stop();
    const reload = registerSW({
      immediate: true,
      onNeedRefresh: () =>
        notify("A new version of BTW Studio is ready.", { title: "Reload", run: () => void reload() }),
    });
  });
}
