import { RoomTypes } from "@/components/catalog/room-types";

export const metadata = { title: "Room types" };

export default function Page() {
  return <RoomTypes />;
}
