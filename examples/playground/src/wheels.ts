// Lets the user drop wheels on the page, or choose them, and hands their bytes to the worker.
import type { Ask } from "./remote.js";

const mostNamesShown = 4;

/** @param status - The element that says what became of each wheel. */
export function acceptWheels(ask: Ask, chooser: HTMLInputElement, status: HTMLElement): void {
  async function add(file: File): Promise<string> {
    const { modules, problems } = await ask("addWheel", file.name, new Uint8Array(await file.arrayBuffer()));
    if (modules.length === 0) return problems.join(" ") || `${file.name} has no Python modules.`;
    const names = modules.slice(0, mostNamesShown).join(", ") + (modules.length > mostNamesShown ? " and more" : "");
    return [`You can now import ${names}.`, ...problems].join(" ");
  }

  async function addAll(files: readonly File[]): Promise<void> {
    const messages: string[] = [];
    for (const file of files) messages.push(await add(file));
    if (files.length > 0) status.textContent = messages.join(" ");
  }

  chooser.onchange = () => {
    void addAll([...(chooser.files ?? [])]);
    // Otherwise choosing the same file again, after a rebuild, would fire no event.
    chooser.value = "";
  };

  // These listeners run before the editor's, which would paste a dropped file as text.
  for (const type of ["dragover", "drop"] as const) {
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      if (type === "drop") void addAll([...event.dataTransfer.files]);
    };
    addEventListener(type, listener, { capture: true });
  }
}
