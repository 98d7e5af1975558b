import { RoomRates } from "@/components/catalog/room-rates";

export const metadata = { title: "Defaults" };

export default function Page() {
  return <RoomRates />;
}
