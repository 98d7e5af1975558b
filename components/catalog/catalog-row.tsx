import { Archive, ArchiveRestore, Pencil } from "lucide-react";
import { Badge } from "../ui/badge";
import { IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { ActionsTd, Note, Td } from "../ui/table";
import { toast, toastError } from "../ui/toast";

// The first and last cell of a room type's or a rate plan's row.

type Thing = { name: string; code: string; retired: boolean };

export function NameTd({ thing }: { thing: Thing }) {
  return (
    <Td>
      <span className="wrap-break-word mr-2 font-medium">{thing.name}</span>
      {thing.retired && <Badge>Retired</Badge>}
      <Note>{thing.code}</Note>
    </Td>
  );
}

type Props = { thing: Thing; onEdit(): void; setRetired(retired: boolean): Promise<unknown> };

export function EditOrRetireTd({ thing: { name, retired }, onEdit, setRetired }: Props) {
  const confirm = useConfirm();

  async function toggle() {
    const agreed = await confirm(
      retired
        ? {
            title: `Restore ${name}?`,
            description:
              "It returns to the calendar with the values it had, and goes on sale wherever it is mapped.",
            action: "Restore",
          }
        : {
            title: `Retire ${name}?`,
            description:
              "It leaves the calendar and is closed on every channel. Its reservations stay, and you can restore it later.",
            action: "Retire",
            danger: true,
          },
    );
    if (!agreed) return;
    await setRetired(!retired);
    toast(`${name} ${retired ? "restored" : "retired"}`);
  }

  return (
    <ActionsTd>
      <IconButton icon={Pencil} label={`Edit ${name}`} onClick={onEdit} />
      <IconButton
        icon={retired ? ArchiveRestore : Archive}
        label={`${retired ? "Restore" : "Retire"} ${name}`}
        onClick={() => toggle().catch(toastError)}
      />
    </ActionsTd>
  );
}
