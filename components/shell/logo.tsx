import Image from "next/image";

export function Logo({ size }: { size: number }) {
  return <Image src="/icon.svg" alt="" width={size} height={size} loading="eager" className="shrink-0" />;
}
