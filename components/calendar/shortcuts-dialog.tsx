import { Dialog } from "../ui/dialog";
import { Legend } from "./legend";

/** Keys are parted by spaces. */
const SHORTCUTS: Record<string, [what: string, keys: string][]> = {
  "Move and select": [
    ["Next night, or row", "← → ↑ ↓"],
    ["Next or previous night", "Tab Shift+Tab"],
    ["A week", "Ctrl+← Ctrl+→"],
    ["Tonight, or the last night on sale", "Home End"],
    ["A screen of rows; with Alt, of nights", "PgUp PgDn"],
    ["Select while moving", "Shift"],
    ["Select everything", "Ctrl+A"],
    ["Fold or unfold", "Alt+↑ Alt+↓"],
    ["Go to a date", "G"],
    ["Details and history", "I"],
    ["Leave the grid", "Esc Tab"],
  ],
  Edit: [
    ["Type over the selection", "120"],
    ["Raise or lower it", "+10% -5"],
    ["Correct a value, and save", "Enter"],
    ["Cancel", "Esc"],
    ["Close or open", "Space"],
    ["Clear, back to the default", "Delete"],
    ["Copy and paste, Excel too", "Ctrl+C Ctrl+V"],
    ["Fill right or down", "Ctrl+R Ctrl+D"],
    ["Undo and redo", "Ctrl+Z Ctrl+Y"],
    ["Note on these nights", "N"],
    ["This list", "?"],
  ],
};

export function ShortcutsDialog({ onClose }: { onClose(): void }) {
  const control = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl+";
  return (
    <Dialog size="lg" title="Shortcuts and marks" onClose={onClose}>
      <div className="grid gap-x-8 gap-y-5 sm:grid-cols-2">
        {Object.entries(SHORTCUTS).map(([heading, shortcuts]) => (
          <section key={heading} className="pointer-coarse:max-md:hidden">
            <h3 className="mb-1 font-semibold">{heading}</h3>
            <dl>
              {shortcuts.map(([what, keys]) => (
                <div key={what} className="flex items-center justify-between gap-3 py-0.5">
                  <dt className="text-muted">{what}</dt>
                  <dd className="flex shrink-0 gap-1">
                    {keys.split(" ").map((key) => (
                      <kbd
                        key={key}
                        className="min-w-5 rounded border bg-subtle px-1 py-px text-center font-sans text-xs"
                      >
                        {key.replace("Ctrl+", control)}
                      </kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
        <section className="sm:col-span-2">
          <h3 className="mb-2 font-semibold">Marks</h3>
          <Legend />
        </section>
      </div>
    </Dialog>
  );
}
