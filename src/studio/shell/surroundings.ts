// All that can wait until the graph is on screen. Loading this starts it.
import { listenForShortcuts } from "../actions/shortcuts";
import { tellOfOpenDeployment } from "../documents/deployments";
import { installWhenLoaded } from "../documents/offline";
import { openDroppedFiles, openPastedNets } from "../documents/opening";
import { listenForClipboard } from "../graph/clipboard";
import { giveWayToCards } from "../graph/viewport";
import { followReading, loadCompiler } from "../store/build";
import { followDangers } from "../store/dangers";
import { followPlay } from "../store/play";

export { CanvasMenu } from "../graph/CanvasMenu";
export { Hints } from "../graph/Hints";
export { Minimap } from "../graph/Minimap";
export { Toolbar, ZoomButtons } from "../graph/Toolbar";
export { BottomPanel } from "./BottomPanel";
export { Header, TextAloneButton } from "./Header";
export { Notice, StorageWarning } from "./Notices";

followReading();
giveWayToCards();
followDangers();
followPlay();
openDroppedFiles();
openPastedNets();
listenForShortcuts();
listenForClipboard();
installWhenLoaded();
tellOfOpenDeployment();
void loadCompiler();
