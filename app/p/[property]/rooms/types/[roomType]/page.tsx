import { titled } from "@/app/words";
import { RoomTypeDetails } from "@/components/content/room-type-details";

export const generateMetadata = titled("describing.photosAndDescription");

export default async function Page({ params }: { params: Promise<{ roomType: string }> }) {
  return <RoomTypeDetails code={decodeURIComponent((await params).roomType)} />;
}
