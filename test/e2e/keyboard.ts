/** Works the window as a user without a mouse does. Nothing here clicks, or moves the focus by script. */
import type { Locator } from "playwright-core";

const MOST_KEYS = 150;

/** Presses Tab until the focus is on `target`, and the arrow keys within a group of tabs, radio buttons or menu items. */
export async function reach(target: Locator) {
  let handle = await target.elementHandle();
  for (let pressed = 0; pressed < MOST_KEYS; pressed++) {
    const key = await handle!.evaluate((element) => {
      if (!element.isConnected) return "redrawn";
      const focused = document.activeElement!;
      if (element === focused) return null;
      const group = element.closest("[role=tablist], [role=radiogroup], [role=menu]");
      if (group?.contains(focused)) return group.role === "menu" ? "ArrowDown" : "ArrowRight";
      return focused.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING ? "Tab" : "Shift+Tab";
    });
    if (key === null) return;
    if (key === "redrawn") handle = await target.elementHandle();
    else await target.page().keyboard.press(key);
  }
  throw new Error(`The keyboard does not reach ${target}`);
}

export async function press(target: Locator) {
  await reach(target);
  await target.page().keyboard.press("Enter");
}

export async function tick(box: Locator) {
  await reach(box);
  await box.page().keyboard.press("Space");
}

/** Replaces the field's text. */
export async function type(field: Locator, text: string) {
  const { keyboard } = field.page();
  await reach(field);
  await keyboard.press("ControlOrMeta+A");
  await (text ? keyboard.insertText(text) : keyboard.press("Delete"));
}

/** Typing an option's name selects it on every system, whereas the arrow keys open the list on macOS. */
export async function select(list: Locator, option: string) {
  await reach(list);
  await list.page().keyboard.type(option);
}

export async function pick(menuButton: Locator, item: string | RegExp) {
  await press(menuButton);
  await press(menuButton.page().getByRole("menuitem", { name: item }));
}
