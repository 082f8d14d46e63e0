// The ways out: the text, other formats, pictures, and the bundle.
import type { Step } from "../../analysis/runs/run";
import { withProblemsOf } from "../../drawing/scene";
import { type Picture, pictureOf } from "../../drawing/svg";
import { isError } from "../../net/diagnostic";
import type { Fault } from "../../solidity/suite/run";
import { inBrief } from "../../toolchain/progress";
import { allProblems, isBuildable, restartCompiler } from "../store/build";
import { inTurn } from "../store/commands";
import { readText } from "../store/reading";
import { complain, netName, notify, reasonOf, studio, type Studio, update } from "../store/store";
import { startValidation } from "../store/validation";
import { language, toolchain } from "../store/workers";
import { download } from "./download";

/** The state once every gesture has landed and the text has been read. */
async function settled(): Promise<Studio> {
  await inTurn(readText);
  return studio();
}

export async function saveText(): Promise<void> {
  const state = await settled();
  const { file } = state;
  if (file?.documentId === state.documentId && !file.fault && !file.isClashing)
    return notify(`Changes are saved to ${file.name} as you make them.`);
  download(`${netName(state)}.btw`, new Blob([state.text], { type: "application/octet-stream" }));
}

export async function saveRunAsTest(steps: Step[], fault?: Fault): Promise<void> {
  try {
    const { text } = await settled();
    const test = await toolchain.ask((worker) => worker.runAsTest(text, steps, fault));
    download(test.name, new Blob([test.text], { type: "application/octet-stream" }));
    notify(`Put ${test.name} in the bundle's test folder.${test.fails ? " It fails until the net is mended." : ""}`);
  } catch (error) {
    complain(`The run was not saved. ${reasonOf(error)}`);
  }
}

const ENDINGS = {
  json: ".json",
  "petri-pilot": ".json",
  pnml: ".pnml",
  pflow: ".jsonld",
  schema: ".schema.json",
  openapi: ".openapi.json",
};

export async function exportAs(format: keyof typeof ENDINGS): Promise<void> {
  try {
    const state = await settled();
    const exported = await language.ask((worker) => worker.export(state.text, format));
    if (!exported) return complain("Fix the errors first. The .btw text can be saved as it is.");
    const name = netName(state) + ENDINGS[format];
    download(name, new Blob([exported.text], { type: "application/octet-stream" }));
    const { problems } = exported;
    if (problems.length > 0)
      update({ dialog: "conversion", conversion: { summary: `${name} does not hold all of the net.`, problems } });
  } catch (error) {
    complain(`Nothing was exported. ${reasonOf(error)}`);
  }
}

const svgBlob = ({ svg }: Picture) => new Blob([svg], { type: "image/svg+xml" });

/** Marks of problems belong to the editor, and not in a paper. */
const figureOf = ({ reading }: Studio) => withProblemsOf({ nodes: [], arcs: [] }, reading.scene);

export async function exportTikz(): Promise<void> {
  const [state, { tikzOf }] = await Promise.all([settled(), import("../../drawing/tikz")]);
  const { tikz, fault } = tikzOf(figureOf(state));
  download(`${netName(state)}.tex`, new Blob([tikz], { type: "application/octet-stream" }));
  if (fault) complain(fault);
}

export async function exportPicture(kind: "svg" | "png"): Promise<void> {
  const state = await settled();
  const picture = pictureOf(figureOf(state), netName(state));
  try {
    download(`${netName(state)}.${kind}`, kind === "svg" ? svgBlob(picture) : await pngBlob(picture));
  } catch (error) {
    complain(`The picture could not be made. ${reasonOf(error)} Export SVG instead.`);
  }
}

/** In pixels. Browsers refuse a canvas that is much larger. */
const LONGEST_SIDE = 8_192;

async function pngBlob(picture: Picture): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svgBlob(picture)) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(2, LONGEST_SIDE / Math.max(picture.width, picture.height));
  const canvas = new OffscreenCanvas(Math.ceil(picture.width * scale), Math.ceil(picture.height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** Why there can be no bundle, if there cannot. */
export function bundleObstacle(state: Studio): string | undefined {
  const errors = allProblems(state).filter(isError);
  const [first] = errors;
  if (first)
    return `Fix the ${errors.length > 1 ? `${errors.length} errors, from` : "error on"} line ${first.line} to download.`;
  return state.compiler.kind === "failed" ? "The compiler did not load." : undefined;
}

export async function downloadBundle(): Promise<void> {
  if (studio().isPacking) return;
  update({ isPacking: true, young: [], welcome: undefined });
  try {
    const state = await settled();
    if (!isBuildable(state)) return complain(bundleObstacle(state) ?? "The text has not been read yet.");
    const { name, zip, problems, caveats } = await toolchain.ask((worker) => worker.bundle(state.reading.text));
    if (!zip) return complain(`The bundle does not compile. ${problems.find(isError)?.message}`);
    download(`${name}.zip`, new Blob([zip], { type: "application/zip" }));
    const text = `Read the README in ${name}.zip before you deploy. The net has ${inBrief(caveats)}.`;
    if (caveats.length > 0)
      update({ notice: { text, tone: "caution", action: { title: "Validate", run: () => void startValidation() } } });
  } catch (error) {
    complain(`The bundle could not be built. ${reasonOf(error)}`);
    restartCompiler();
  } finally {
    update({ isPacking: false });
  }
}
