export function Logo({ size }: { size: number }) {
  // biome-ignore lint/performance/noImgElement: next/image does nothing for an SVG, and every page would load it.
  return <img src="/icon.svg" alt="" width={size} height={size} className="shrink-0" />;
}
